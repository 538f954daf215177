package org.perfusionlexicon.perfusion.internal.susceptibility;

import java.util.Arrays;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;

/**
 * A transverse rate that was solved with the baseline signal as S0, and so is a change from
 * baseline, over the frames that are in the steady state. The values are not altered.
 */
final class RateChange implements Process {
  private static final In<Curve> DATA =
      In.curve("data", Q.DATA)
          .over(Q.TIME)
          .describedAs("rate above baseline, or a curve proportional to it");
  private static final In<Scalar> FIRST =
      In.count("first", Q.INDEX).orElse(1).describedAs("first frame in the steady state");
  private static final Out<Curve> CHANGE =
      Out.curve("change", Q.DELTA_R2_STAR).describedAs("ΔR2*, or ΔR2 from a spin echo");
  private static final Memo<Vector> KEPT = Memo.shared(RateChange::kept);

  @Override
  public Signature signature() {
    return Signature.of("P.SE1.999/rate-change", DATA, FIRST, CHANGE)
        .named("Change of relaxation rate in the steady state")
        .describedAs(
            "Takes a rate that was solved against the baseline signal as the change from baseline,"
                + " and leaves out the frames before the steady state.")
        .citing(
            "Welker K, et al. ASFNR recommendations for clinical performance of MR dynamic"
                + " susceptibility contrast perfusion imaging of the brain. AJNR Am J Neuroradiol"
                + " 2015;36:E41-E51.");
  }

  @Override
  public Signature specialize(Setup setup) {
    return setup.quantity(DATA).matches(Q.R2)
        ? signature().with(CHANGE.withQuantity(Q.DELTA_R2))
        : signature();
  }

  private static Vector kept(Inputs in) {
    Vector times = in.grid(DATA);
    if (in.integer(FIRST) >= times.size()) {
      throw new InputException(
          "starting at frame "
              + in.integer(FIRST)
              + " of "
              + times.size()
              + " leaves no curve. Give an earlier 'first'.");
    }
    return Vector.adopt(
        Arrays.copyOfRange(times.toArray(), in.integer(FIRST) - 1, times.size()), times.unit());
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve data = in.get(DATA);
    Vector times = in.get(KEPT);
    double[] values = new double[times.size()];
    int dropped = data.size() - values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] = data.get(dropped + i);
    }
    out.set(CHANGE, values, times);
  }

  @Override
  public void runBlock(Block block) {
    int first = block.in(0).integer(FIRST);
    if (first > 1) {
      block
          .out(0)
          .note(
              "The frames before frame "
                  + first
                  + " are not in the steady state and were left out.");
    }
    Vector times = block.common(KEPT).orElse(null);
    if (times == null) {
      Process.super.runBlock(block);
      return;
    }
    double[][] frames = block.rows(DATA).orElseThrow();
    block.set(
        CHANGE,
        new Curve(Vector.of(new double[times.size()]), times),
        Arrays.copyOfRange(frames, frames.length - times.size(), frames.length));
  }
}
