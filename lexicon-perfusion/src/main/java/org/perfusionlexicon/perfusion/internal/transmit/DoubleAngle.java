package org.perfusionlexicon.perfusion.internal.transmit;

import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Vector;

/** P.NR2.999/double-angle: at full relaxation, S(2a) / S(a) = 2 cos a. */
final class DoubleAngle extends SignalRatio {
  private static final double ROUNDING = 0.01;

  DoubleAngle() {
    super(DoubleAngle::protocol);
  }

  @Override
  public Signature signature() {
    return Signature.of(
            "P.NR2.999/double-angle",
            SIGNAL,
            FLIP.describedAs(
                "both angles in the order of the signals, or the smaller if it is first"),
            B1)
        .named("B1 by the double-angle method")
        .describedAs(
            "B1 from fully relaxed gradient echoes at a flip angle a and at 2a: cos(B1 a) = S(2a) /"
                + " (2 S(a)). Magnitudes give it only while B1 a is under 90 degrees."
                + LIMITS)
        .citing("Stollberger R, Wach P. Magn Reson Med 1996;35:246-251.");
  }

  private static Protocol protocol(Inputs in) {
    Vector flips = in.get(FLIP);
    double first = flips.get(0);
    double second = flips.size() == 2 ? flips.get(1) : 2 * first;
    double smaller = Math.min(first, second);
    if (flips.size() > 2
        || Math.abs(Math.max(first, second) / smaller - 2) > ROUNDING
        || smaller >= Math.PI / 2) {
      throw new InputException(
          "the double-angle method needs an angle under 90 deg and its double, not "
              + flips
              + ". Give them like \"[60, 120] deg\".");
    }
    return new Protocol(smaller, first > second, ratio -> ratio / 2);
  }
}
