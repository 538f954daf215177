package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.support.PiecewiseSmooth;

/**
 * Residuals as a search sees them: weighted, and differentiated by second-order differences that
 * stay in bounds where need be.
 */
public final class WeightedResiduals implements Residuals {
  /** The relative step that balances rounding and truncation in a second-order difference. */
  public static final double DEFAULT_STEP = 6e-6;

  private static final double LEAST_SHARE_OF_TYPICAL = 0.01;

  private final Residuals source;
  private final @Nullable PiecewiseSmooth cornered;
  private final SearchBounds region;
  private final double[] roots;
  private final double step;
  private final boolean analytic;
  private final double[] spare;
  private @Nullable List<double[]> history;

  /**
   * Wraps the residuals of one problem.
   *
   * @param roots the square roots of the weights of the leading residuals; empty for none
   * @param step of a difference, relative to the unknown
   * @param analytic whether to use the source's own derivatives if it has them
   */
  public WeightedResiduals(
      Residuals source, SearchBounds region, double[] roots, double step, boolean analytic) {
    this.source = source;
    cornered = source instanceof PiecewiseSmooth same ? same : null;
    this.region = region;
    this.roots = roots;
    this.step = step;
    this.analytic = analytic;
    spare = new double[source.size()];
  }

  /** Whether it stands for these very objects, so that it can serve another voxel. */
  @SuppressWarnings("ReferenceEquality") // Reused residuals are the same object, loaded anew.
  boolean wraps(Residuals residuals, SearchBounds where, double[] weightRoots) {
    return source == residuals
        && region == where
        && roots == weightRoots
        && spare.length == residuals.size();
  }

  /**
   * From now on, adds the cost and then the unknowns of each point that is better than all before
   * it.
   */
  void recordIn(@Nullable List<double[]> rows) {
    history = rows;
  }

  /**
   * The step of a difference at a value, kept from vanishing near 0 by the unknown's typical size.
   */
  public static double stepAt(double relative, double value, double typical) {
    return relative * Math.max(Math.abs(value), LEAST_SHARE_OF_TYPICAL * typical);
  }

  @Override
  public int size() {
    return source.size();
  }

  @Override
  public void evaluate(double[] unknowns, double[] residuals) {
    weighted(unknowns, residuals);
    remember(unknowns, residuals);
  }

  @Override
  public boolean differentiate(double[] unknowns, double[] residuals, double[][] jacobian) {
    if (analytic && source.differentiate(unknowns, residuals, jacobian)) {
      weigh(residuals);
      for (double[] column : jacobian) {
        weigh(column);
      }
      if (cornered != null) {
        takeSide(cornered, residuals, jacobian);
      }
    } else {
      weighted(unknowns, residuals);
      difference(unknowns, residuals, jacobian);
    }
    remember(unknowns, residuals);
    return true;
  }

  /**
   * On a corner, takes the derivative of the side on which the cost falls. If it rises on both,
   * takes the mix that has no gradient, so that a search sees the minimum.
   */
  private void takeSide(PiecewiseSmooth cornered, double[] residuals, double[][] jacobian) {
    int j = cornered.corner(spare);
    if (j < 0) {
      return;
    }
    weigh(spare);
    double[] column = jacobian[j];
    double mean = 0;
    double jump = 0;
    for (int i = 0; i < column.length; i++) {
      mean += column[i] * residuals[i];
      jump += spare[i] * residuals[i];
    }
    double side = jump > Math.abs(mean) ? -mean / jump : -Math.signum(mean);
    for (int i = 0; i < column.length; i++) {
      column[i] += side * spare[i];
    }
  }

  void difference(double[] unknowns, double[] residuals, double[][] jacobian) {
    for (int j = 0; j < unknowns.length; j++) {
      double h =
          Math.min(
              stepAt(step, unknowns[j], region.sizes()[j]),
              (region.upper()[j] - region.lower()[j]) / 4);
      double[] column = jacobian[j];
      if (h == 0) {
        Arrays.fill(column, 0);
      } else if (!slope(unknowns, j, h, -h, residuals, column)
          && !slope(unknowns, j, h, 2 * h, residuals, column)
          && !slope(unknowns, j, -h, -2 * h, residuals, column)) {
        Arrays.fill(column, Double.NaN);
      }
    }
  }

  /**
   * The slope of the parabola through the point and two offsets; false if one is out of bounds or
   * has no value.
   */
  private boolean slope(
      double[] unknowns, int j, double near, double far, double[] residuals, double[] column) {
    double centre = unknowns[j];
    if (centre + Math.min(near, far) < region.lower()[j]
        || centre + Math.max(near, far) > region.upper()[j]) {
      return false;
    }
    unknowns[j] = centre + near;
    double a = unknowns[j] - centre;
    weighted(unknowns, column);
    unknowns[j] = centre + far;
    double b = unknowns[j] - centre;
    weighted(unknowns, spare);
    unknowns[j] = centre;
    double first = b / (b - a) / a;
    double second = a / (a - b) / b;
    boolean finite = true;
    for (int i = 0; i < column.length; i++) {
      column[i] = first * (column[i] - residuals[i]) + second * (spare[i] - residuals[i]);
      finite &= Double.isFinite(column[i]);
    }
    return finite;
  }

  private void weighted(double[] unknowns, double[] residuals) {
    source.evaluate(unknowns, residuals);
    weigh(residuals);
  }

  private void weigh(double[] values) {
    for (int i = 0; i < roots.length; i++) {
      values[i] = roots[i] == 0 ? 0 : roots[i] * values[i];
    }
  }

  private void remember(double[] unknowns, double[] residuals) {
    if (history != null) {
      double[] row = new double[unknowns.length + 1];
      for (double residual : residuals) {
        row[0] += residual * residual;
      }
      System.arraycopy(unknowns, 0, row, 1, unknowns.length);
      if (history.isEmpty() || row[0] < history.get(history.size() - 1)[0]) {
        history.add(row);
      }
    }
  }
}
