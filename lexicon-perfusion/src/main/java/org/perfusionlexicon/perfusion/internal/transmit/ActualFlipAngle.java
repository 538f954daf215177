package org.perfusionlexicon.perfusion.internal.transmit;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Vector;

/** P.NR2.999/actual-flip-angle: the steady state of two alternating repetition times. */
final class ActualFlipAngle extends SignalRatio {
  private static final In<Vector> TR =
      In.vector("TR", Q.REPETITION_TIME)
          .within(Double.MIN_VALUE, 100)
          .describedAs("the interval that each signal is read in, in their order");

  ActualFlipAngle() {
    super(ActualFlipAngle::protocol);
  }

  @Override
  public Signature signature() {
    return Signature.of("P.NR2.999/actual-flip-angle", SIGNAL, FLIP, TR, B1)
        .named("B1 by actual flip-angle imaging")
        .describedAs(
            "B1 from a spoiled sequence whose repetition times TR1 and TR2 = n TR1 alternate:"
                + " cos(B1 a) = (r n - 1) / (n - r), with r = S2 / S1. Both times must be well"
                + " below T1."
                + LIMITS)
        .citing("Yarnykh VL. Magn Reson Med 2007;57:192-200.");
  }

  private static Protocol protocol(Inputs in) {
    Vector times = in.get(TR);
    if (times.size() != 2 || times.get(0) == times.get(1)) {
      throw new InputException(
          "actual flip-angle imaging needs two different repetition times, not "
              + times
              + ". Give them like \"[20, 100] ms\".");
    }
    Vector flips = in.get(FLIP);
    if (Arrays.stream(flips.toArray()).distinct().count() != 1) {
      throw new InputException(
          "actual flip-angle imaging has one flip angle, not " + flips + ". Give that angle.");
    }
    double n = Math.max(times.get(0), times.get(1)) / Math.min(times.get(0), times.get(1));
    return new Protocol(flips.get(0), times.get(0) > times.get(1), r -> (r * n - 1) / (n - r));
  }
}
