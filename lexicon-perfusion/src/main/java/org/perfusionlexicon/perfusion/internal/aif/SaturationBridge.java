package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;

/**
 * Bridges the few frames in which blood's signal reaches the limit of a spoiled gradient echo. No
 * concentration gives such a signal, so the whole curve would otherwise be lost.
 */
final class SaturationBridge implements Process {
  /** Above this share of the limit, a change of 1 % in the signal doubles the concentration. */
  private static final double SATURATED = 0.98;

  // A first pass is over within so many seconds, or within two frames if they are slow.
  private static final double LONGEST_SECONDS = 12;
  private static final int LONGEST_FRAMES = 2;

  private static final In<Curve> SIGNAL = In.curve("signal", Q.SIGNAL).over(Q.TIME);
  private static final In<Scalar> SCALE = In.scalar("S0", Q.S0).withUnit(UnitRule.unitOf(SIGNAL));
  private static final In<Scalar> FLIP = In.scalar("flip", Q.FLIP_ANGLE);
  private static final In<Scalar> B1 =
      In.scalar("B1", Q.OTHER_SIGNAL.unlisted("B1", "Actual over prescribed flip angle", "1"))
          .orElse(1);
  private static final Out<Curve> BRIDGED =
      Out.curve("bridged", Q.SIGNAL).withUnit(UnitRule.unitOf(SIGNAL));
  private static final Out<Curve> FRAMES =
      Out.curve("saturated", SaturatedFrames.QUANTITY)
          .describedAs("1 in each saturated frame, else 0");

  @Override
  public Signature signature() {
    return Signature.of("P.SE1.999/bridge-saturation", SIGNAL, SCALE, FLIP, B1, BRIDGED, FRAMES)
        .named("Bridge over a saturated peak")
        .describedAs(
            "A frame above 98 % of S0 sin(B1 flip), the most that a spoiled gradient echo can give,"
                + " takes the higher of the signals on either side. A curve is left as it is if"
                + " such frames span more than two frames and 12 s, or lie at either end.")
        .citing("The limit is that of M.SM2.002 for an infinite R1.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve signal = in.get(SIGNAL);
    double limit = SATURATED * in.number(SCALE) * Math.sin(in.number(B1) * in.number(FLIP));
    int first = -1;
    int last = -1;
    for (int i = 0; i < signal.size(); i++) {
      if (signal.get(i) > limit) {
        first = first < 0 ? i : first;
        last = i;
      }
    }
    if (out.wants(FRAMES)) {
      out.set(
          FRAMES,
          Arrays.stream(signal.toArray()).map(value -> value > limit ? 1 : 0).toArray(),
          signal.grid());
    }
    boolean bridgeable =
        first > 0
            && last < signal.size() - 1
            && (last - first < LONGEST_FRAMES
                || signal.x(last) - signal.x(first) <= LONGEST_SECONDS);
    if (!bridgeable) {
      out.set(BRIDGED, signal);
      return;
    }
    double[] values = signal.toArray();
    double level =
        Arrays.stream(values, first - 1, last + 2)
            .filter(value -> value <= limit)
            .max()
            .orElseThrow();
    out.set(
        BRIDGED,
        Arrays.stream(values).map(value -> value > limit ? level : value).toArray(),
        signal.grid());
  }
}
