package org.perfusionlexicon.perfusion.internal.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;
import org.perfusionlexicon.support.Computation;
import org.perfusionlexicon.support.ReportsFit;

/** P.NR2.002: inverts the spoiled gradient echo model over flip angles, each scaled by B1. */
final class VariableFlipAngle extends MeasuredNativeR1 implements ReportsFit {
  private static final In<Curve> SIGNAL = In.curve("signal", Q.SIGNAL).over(Q.FLIP_ANGLE);
  private static final In<Samples> TR =
      In.samples("TR", Q.REPETITION_TIME)
          .optional()
          .describedAs("one repetition time, or one for each flip angle");
  private static final In<Scalar> B1 =
      In.scalar("B1", Q.OTHER_SIGNAL)
          .withUnit(UnitRule.fixed("1"))
          .optional()
          .describedAs("actual over prescribed flip angle");
  private static final MethodPort<Process> MODEL =
      Inversions.model(SIGNAL, "M.SM2.002", "M.SM2.999")
          .orElse("M.SM2.002")
          .supplying("TR", TR)
          .supplying("B1", B1);

  private static final MethodPort<Process> INVERSION =
      Inversions.inversion(SIGNAL, MODEL).orElse(Inversions.OPTIMIZATION);
  private static final In<Text> SEARCH =
      Computation.choice("search", "optimizer", "profile")
          .describedAs(
              "search for the minimum: with profile, a plain least-squares fit eliminates S0, and"
                  + " so finds its minimum sooner");

  VariableFlipAngle() {
    super(
        Signature.of("P.NR2.002", SIGNAL, TR, B1, SEARCH, MODEL, INVERSION)
            .describedAs(
                "R10 and S0 from the spoiled gradient echo signal at two or more flip angles: a"
                    + " non-linear fit or, with G.MI1.001, a straight line through S / sin against"
                    + " S / tan. "
                    + CHECKS)
            .departing(
                "The model's R1 is returned as R10, with T1. B1 is an extra input, for which the"
                    + " lexicon has no code."),
        SIGNAL);
  }

  @Override
  void check(Setup setup, Setup inversion) {
    if (inversion.signature().code().equals(Inversions.ANALYTICAL)
        && setup.literal(TR).filter(VariableFlipAngle::varies).isPresent()) {
      throw new InputException(
          "the flip angles differ in TR, so they lie on no straight line. Use the non-linear fit.");
    }
  }

  private static boolean varies(Samples times) {
    return Arrays.stream(times.toArray()).distinct().count() > 1;
  }

  @Override
  public List<Reported> reported() {
    return List.of(
        new Reported("R10", "R1", 1), new Reported("T1", "R1", -1), new Reported("S0", "S0", 1));
  }

  @Override
  boolean isPositive() {
    return true;
  }

  @Override
  public void runBlock(Block block) {
    Inputs first = block.in(0);
    Optional<FlipAngleBlock> fits =
        first.text(SEARCH).equals("profile")
            ? FlipAngleBlock.of(block.method(INVERSION), settings(first).toArray())
            : Optional.empty();
    fits.ifPresentOrElse(
        found -> found.run(this, block, block.rows(SIGNAL).orElseThrow()),
        () -> super.runBlock(block));
  }
}
