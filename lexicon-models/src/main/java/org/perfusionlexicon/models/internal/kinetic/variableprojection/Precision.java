package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * How closely a variable projection follows the fit that it starts.
 *
 * @param settled a step that gains less than this share of the residual is the last
 * @param roots the square roots of the data points' weights; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record Precision(double settled, double[] roots) {
  /** This serves a start, and is the minimum where the residuals are small. */
  public static final Precision USUAL = new Precision(2e-6, new double[0]);

  /** Steps converge slowly on noisy curves, which need this to end at their minimum. */
  public static Precision thorough(double[] roots) {
    return new Precision(3e-8, roots);
  }
}
