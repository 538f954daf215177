package org.perfusionlexicon.optimize.solver;

import java.util.Arrays;

/**
 * Fits y = f(x) in one call: {@code CurveFit.fit(x, y, (t, p) -> p[0] * Math.exp(-p[1] * t), 1,
 * 1)}.
 */
public final class CurveFit {
  /** A model of one variable. */
  @FunctionalInterface
  public interface Shape {
    /** The value at x. */
    double at(double x, double[] parameters);
  }

  private CurveFit() {}

  /** By Levenberg-Marquardt, as far as double precision allows. */
  public static Summary fit(double[] x, double[] y, Shape shape, double... start) {
    return LevenbergMarquardt.DEFAULT.solve(problem(x, y, shape, start), Options.PRECISE);
  }

  /**
   * Gives the problem of fitting a shape to points, to be given bounds, weights or another solver.
   */
  public static LeastSquaresProblem problem(double[] x, double[] y, Shape shape, double... start) {
    Checks.length("values of y", y.length, x.length, "values of x");
    double[] grid = x.clone();
    double[] data = y.clone();
    return LeastSquaresProblem.of(
        parameters -> {
          double[] residuals = new double[grid.length];
          Arrays.setAll(residuals, i -> shape.at(grid[i], parameters) - data[i]);
          return residuals;
        },
        start);
  }
}
