package org.perfusionlexicon.support;

/**
 * A model's function whose every value follows from the same sample of its parameters, so that
 * another model can give a parameter a value for each sample.
 */
public interface PointwiseFunction {
  /**
   * Has a parameter follow a series from now on, in place of its number. Its row of the Jacobian is
   * then the derivative of each value by that value's own sample.
   */
  void vary(int parameter, double[] series);

  /**
   * Solves each sample of the data for one parameter, giving NaN where there is no solution.
   *
   * @return false, with nothing filled in, if there is no closed form
   */
  default boolean solve(int parameter, double[] parameters, double[] data, double[] roots) {
    return false;
  }
}
