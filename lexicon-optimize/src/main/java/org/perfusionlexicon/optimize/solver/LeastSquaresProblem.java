package org.perfusionlexicon.optimize.solver;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.optimize.internal.leastsquares.SearchBounds;
import org.perfusionlexicon.optimize.internal.leastsquares.WeightedResiduals;

/**
 * Residuals whose weighted squares are to be minimized, and where to start. Each method that sets
 * something returns a changed copy.
 */
public final class LeastSquaresProblem {
  private final UnaryOperator<double[]> residuals;
  private final @Nullable Function<double[], double[][]> jacobian;
  private final SearchBounds region;
  private final double[] roots;
  private final double step;

  private LeastSquaresProblem(
      UnaryOperator<double[]> residuals,
      @Nullable Function<double[], double[][]> jacobian,
      SearchBounds region,
      double[] roots,
      double step) {
    this.residuals = residuals;
    this.jacobian = jacobian;
    this.region = region;
    this.roots = roots;
    this.step = step;
  }

  /** A function from parameters to residuals, always as many, with NaN where there is no value. */
  public static LeastSquaresProblem of(UnaryOperator<double[]> residuals, double... start) {
    Checks.require(start.length > 0, "there is no parameter to fit. Give a start for at least one");
    Checks.require(
        Arrays.stream(start).allMatch(Double::isFinite),
        "the start holds a value that is not finite. Give a number for each parameter");
    return new LeastSquaresProblem(
            residuals,
            null,
            new SearchBounds(start.clone(), new double[0], new double[0], start),
            new double[0],
            WeightedResiduals.DEFAULT_STEP)
        .withBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * With exact derivatives in place of differences: a row for each residual and a column for each
   * parameter.
   */
  public LeastSquaresProblem withJacobian(Function<double[], double[][]> rows) {
    return new LeastSquaresProblem(residuals, rows, region, roots, step);
  }

  /** With another step for finite differences, relative to each parameter. */
  public LeastSquaresProblem withDifferenceStep(double relative) {
    return new LeastSquaresProblem(
        residuals, jacobian, region, roots, Checks.differenceStep(relative));
  }

  /** With bounds for each parameter, which may be infinite. A start outside them is clipped. */
  public LeastSquaresProblem withBounds(double[] lower, double[] upper) {
    Checks.length("lower bounds", lower.length, region.start().length, "parameters");
    Checks.length("upper bounds", upper.length, region.start().length, "parameters");
    SearchBounds bounded =
        new SearchBounds(region.start(), lower.clone(), upper.clone(), region.start());
    Checks.require(
        bounded.firstEmpty() < 0,
        "the bounds of parameter "
            + (bounded.firstEmpty() + 1)
            + " hold no value. Give a lower bound below the upper");
    return new LeastSquaresProblem(residuals, jacobian, bounded, roots, step);
  }

  /** With the same bounds for all parameters. */
  public LeastSquaresProblem withBounds(double lower, double upper) {
    return withBounds(
        Arrays.stream(region.start()).map(any -> lower).toArray(),
        Arrays.stream(region.start()).map(any -> upper).toArray());
  }

  /** With a weight for each squared residual; 0 leaves one out. */
  public LeastSquaresProblem withWeights(double... weights) {
    return new LeastSquaresProblem(residuals, jacobian, region, Checks.rootsOf(weights), step);
  }

  SearchBounds region() {
    return region;
  }

  int leftOut() {
    return (int) Arrays.stream(roots).filter(root -> root == 0).count();
  }

  double[] start() {
    return IntStream.range(0, region.start().length)
        .mapToDouble(j -> region.clip(j, region.start()[j]))
        .toArray();
  }

  WeightedResiduals objective() {
    int size = residuals.apply(start()).length;
    if (roots.length > 0) {
      Checks.length("weights", roots.length, size, "residuals");
    }
    Checks.require(
        size > leftOut(),
        "there is no residual to minimize. Give at least one, with a weight above 0");
    return new WeightedResiduals(new Checked(size), region, roots, step, true);
  }

  /** The caller's functions, held to their sizes and kept from the solver's arrays. */
  private final class Checked implements Residuals {
    private final int size;

    Checked(int size) {
      this.size = size;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void evaluate(double[] unknowns, double[] values) {
      double[] given = residuals.apply(unknowns.clone());
      Checks.length("residuals now", given.length, size, "at the start");
      System.arraycopy(given, 0, values, 0, size);
    }

    @Override
    public boolean differentiate(double[] unknowns, double[] values, double[][] columns) {
      if (jacobian == null) {
        return false;
      }
      double[][] rows = jacobian.apply(unknowns.clone());
      Checks.length("rows in the Jacobian", rows.length, size, "residuals");
      for (int i = 0; i < size; i++) {
        Checks.length("columns in the Jacobian", rows[i].length, unknowns.length, "parameters");
        for (int j = 0; j < unknowns.length; j++) {
          columns[j][i] = rows[i][j];
        }
      }
      evaluate(unknowns, values);
      return true;
    }
  }
}
