package org.perfusionlexicon.perfusion.internal.relaxation;

import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Scalar;

/** The results that every native R1 method gives, and the test they all pass. */
final class NativeR1 {
  static final Quantity NATIVE_T1 =
      Q.OTHER_NATIVE_R1.unlisted("T1", "Native longitudinal relaxation time", "s");
  static final Out<Scalar> R10 = Out.scalar("R10", Q.R10);
  static final Out<Scalar> T1 = Out.scalar("T1", NATIVE_T1);
  static final String LIMITS =
      "A T1 outside 10 ms to 6 s is flagged as implausible, and one outside 1 ms to 20 s fails.";

  /** Only a rate between these two, in /s, is reported. */
  static final double SLOWEST = 1 / 20.0;

  static final double FASTEST = 1 / 0.001;

  private NativeR1() {}

  /** Tells whether a rate is neither refused nor flagged. */
  static boolean isPlausible(double rate) {
    return 1 / rate >= 0.01 && 1 / rate <= 6;
  }

  /** Sets R10 and T1, or flags the failure given if no tissue or phantom could have them. */
  static void report(double rate, Status absurd, Outputs out) {
    double time = 1 / rate;
    if (!(time > 1 / FASTEST && time < 1 / SLOWEST)) {
      out.flag(absurd);
      return;
    }
    if (!isPlausible(rate)) {
      out.flag(Status.IMPLAUSIBLE);
    }
    out.set(R10, rate);
    out.set(T1, time);
  }
}
