package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * How closely a variable projection follows the fit that it starts.
 *
 * @param settled a step that gains less than this share of the residual is the last
 * @param polishes whether the best minimum is then refined as far as an optimizer would
 * @param roots the square roots of the data points' weights; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record Precision(double settled, boolean polishes, double[] roots) {
  /** Minima are compared once a step gains less than this share. */
  static final double ROUGH = 2e-4;

  /** Steps converge slowly on noisy curves, which need this share to end at their minimum. */
  static final double POLISHED = 3e-8;

  /** This serves a start, and is the minimum where the residuals are small. */
  public static final Precision USUAL = new Precision(2e-6, false, new double[0]);

  /** Compares minima roughly, and spends its steps on the best. */
  public static Precision thorough(double[] roots) {
    return new Precision(ROUGH, true, roots);
  }
}
