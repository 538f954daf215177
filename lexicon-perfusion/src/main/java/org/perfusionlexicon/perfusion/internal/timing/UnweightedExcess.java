package org.perfusionlexicon.perfusion.internal.timing;

import java.util.BitSet;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

/** Keeps a frame that the fit leaves out from failing a voxel by being too bright to convert. */
final class UnweightedExcess implements Process {
  private static final In<Curve> SIGNAL = In.curve("signal", Q.SIGNAL).over(Q.TIME);
  private static final In<Vector> WEIGHTS = In.vector("weights", Q.DATA_WEIGHTS);
  private static final In<Scalar> S0 = In.scalar("S0", Q.S0);
  private static final In<Scalar> FLIP = In.scalar("flip", Q.FLIP_ANGLE);
  private static final In<Scalar> B1 =
      In.scalar("B1", Q.OTHER_SIGNAL)
          .withUnit(UnitRule.fixed("1"))
          .orElse(1)
          .describedAs("actual over prescribed flip angle");
  private static final Out<Curve> CONVERTIBLE =
      Out.curve("signal", Q.SIGNAL).withUnit(UnitRule.unitOf(SIGNAL));
  private static final Memo<BitSet> UNWEIGHTED =
      Memo.shared(in -> Gaps.unweighted(in.get(WEIGHTS), in.grid(SIGNAL).size()));

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.999/unweighted-excess", SIGNAL, WEIGHTS, S0, FLIP, B1, CONVERTIBLE)
        .named("Signal beyond the model in frames of weight 0")
        .describedAs(
            "A spoiled gradient echo stays below S0 sin(B1 flip). In frames of weight 0, a sample"
                + " at or above that limit is replaced by linear interpolation in time.")
        .citing(
            "Schabel MC, Parker DL. Uncertainty and bias in contrast concentration measurements"
                + " using spoiled gradient echo pulse sequences. Phys Med Biol 2008;53:2345-2373.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve signal = in.get(SIGNAL);
    BitSet unweighted = in.get(UNWEIGHTED);
    double limit = in.number(S0) * Math.sin(in.number(B1) * in.number(FLIP));
    double[] values = signal.toArray();
    Gaps.bridge(values, signal.grid(), f -> unweighted.get(f) && signal.get(f) >= limit);
    out.set(CONVERTIBLE, values, signal.grid());
  }
}
