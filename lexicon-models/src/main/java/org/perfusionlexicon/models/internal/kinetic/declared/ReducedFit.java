package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.numerics.Cholesky;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Fits a {@link ReducedFunction} from the best points of a lattice, by damped Gauss-Newton steps
 * within the default bounds. Its answer is usually the minimum of the whole fit.
 */
final class ReducedFit {
  private static final int MOST_STEPS = 40;

  /** The fit ends when a step promises less than this share of the misfit within the basis. */
  private static final double SETTLED = 1e-9;

  /** Data that are met to this share of their sum of squares are met as well as the basis can. */
  private static final double EXACT = 1e-18;

  private static final double LEAST_DAMPING = 1e-4;

  final ReducedFunction function;

  private final Lattice lattice;
  private final int[] open;
  private final double[] lower;
  private final double[] upper;
  private final double[] residuals;
  private final double[][] jacobian;
  private final double[][] normal;
  private final double[] gradient;
  private final double[] step;
  private final double[] trial;
  private final Cholesky cholesky;
  private double misfit;

  ReducedFit(ReducedFunction function, List<In<?>> ports, double[] known) {
    this.function = function;
    int size = function.basis.size();
    lattice = new Lattice(function, size, ports, known);
    open = DeclaredStarts.open(known);
    lower = Arrays.stream(open).mapToDouble(j -> ports.get(j).bounds().lower()).toArray();
    upper = Arrays.stream(open).mapToDouble(j -> ports.get(j).bounds().upper()).toArray();
    residuals = new double[size];
    jacobian = new double[known.length][size];
    normal = new double[open.length][open.length];
    gradient = new double[open.length];
    step = new double[open.length];
    trial = known.clone();
    cholesky = new Cholesky(open.length);
  }

  /** The best parameters for data with these coordinates. More unknowns get more starts. */
  double[] fit(double[] data) {
    lattice.compare(data);
    double[] best = lattice.take();
    misfit = descend(best, data);
    for (int start = 3; start < 2 * open.length - 2; start++) {
      double[] other = lattice.take();
      double cost = descend(other, data);
      if (cost < misfit) {
        misfit = cost;
        best = other;
      }
    }
    return best;
  }

  /** The misfit within the basis at the end of the last fit. */
  double misfit() {
    return misfit;
  }

  private double descend(double[] point, double[] data) {
    double negligible = EXACT * Vectors.dot(data, data);
    double cost = evaluate(point, data);
    linearize(point);
    double damping = 0;
    for (int count = 0; count < MOST_STEPS; count++) {
      double promise = propose(point, damping);
      if (promise <= SETTLED * cost + negligible) {
        break;
      }
      double reached = Double.isNaN(promise) ? Double.NaN : evaluate(trial, data);
      if (reached < cost) {
        cost = reached;
        System.arraycopy(trial, 0, point, 0, point.length);
        linearize(point);
        damping = damping > LEAST_DAMPING ? damping / 10 : 0;
      } else {
        damping = Math.max(10 * damping, LEAST_DAMPING);
      }
    }
    return cost;
  }

  private double evaluate(double[] point, double[] data) {
    function.differentiate(point, residuals, jacobian);
    Vectors.add(-1, data, residuals);
    return Vectors.dot(residuals, residuals);
  }

  /** A parameter that has no effect, or presses against a bound, is left out of the next step. */
  private void linearize(double[] point) {
    for (int j = 0; j < open.length; j++) {
      double[] column = jacobian[open[j]];
      gradient[j] = Vectors.dot(column, residuals);
      if (gradient[j] > 0 ? point[open[j]] <= lower[j] : point[open[j]] >= upper[j]) {
        Arrays.fill(column, 0);
        gradient[j] = 0;
      }
      for (int k = 0; k <= j; k++) {
        normal[j][k] = Vectors.dot(column, jacobian[open[k]]);
      }
      normal[j][j] = normal[j][j] == 0 ? 1 : normal[j][j];
    }
  }

  /** Sets the trial point, and gives the fall in cost that it promises; NaN if there is no step. */
  private double propose(double[] point, double damping) {
    for (int j = 0; j < open.length; j++) {
      for (int k = 0; k <= j; k++) {
        cholesky.put(j, k, normal[j][k] * (j == k ? 1 + damping : 1));
      }
      step[j] = gradient[j];
    }
    if (!cholesky.factor(open.length, 1e-14)) {
      return Double.NaN;
    }
    cholesky.solve(step);
    for (int j = 0; j < open.length; j++) {
      trial[open[j]] = Math.max(lower[j], Math.min(point[open[j]] - step[j], upper[j]));
    }
    return Vectors.dot(step, gradient);
  }
}
