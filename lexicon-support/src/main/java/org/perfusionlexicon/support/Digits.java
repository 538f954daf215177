package org.perfusionlexicon.support;

import java.math.BigDecimal;
import java.math.MathContext;
import org.perfusionlexicon.api.value.Unit;

/** Shortens numbers for people to read. */
public final class Digits {
  private Digits() {}

  /** To so many significant digits; one that is not finite stays as it is. */
  public static double rounded(double number, int digits) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(digits)).doubleValue()
        : number;
  }

  /** A coherent number in a unit, to so many significant digits, with the unit. */
  public static String format(double coherent, Unit unit, int digits) {
    return unit.format(unit.toCoherent(rounded(unit.fromCoherent(coherent), digits)));
  }
}
