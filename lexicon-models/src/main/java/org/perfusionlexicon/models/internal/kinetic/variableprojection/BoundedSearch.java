package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.function.Function;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.numerics.Cholesky;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Moves a start to the minimum within a model's bounds, by damped Gauss-Newton steps in the reduced
 * basis. Variable projection knows only that amplitudes are not negative, and its answer, once
 * clipped to a bound such as ve = 1, may be far from any minimum.
 */
public final class BoundedSearch {
  private static final int MOST_TRIALS = 40;

  /** A step that gains less than this share of the cost is the last, and is not checked. */
  private static final double SETTLED = 3e-8;

  private static final double FIRST_DAMPING = 1e-4;
  private static final double LEAST_DAMPING = 1e-10;

  /** A search is given up once this many times the promised fall would not beat a rival. */
  private static final double HOPE = 3;

  private final Function<double[], Exponentials> model;
  private final double[] lower;
  private final double[] upper;
  private final ReducedResiduals reduced;
  private final int size;
  private final double[][] normal;
  private final double[] gradient;
  private final double[] trial;
  private final double[] step;
  private final boolean[] held;
  private final int[] free;
  private final Cholesky cholesky;

  BoundedSearch(
      ReducedResiduals reduced,
      Function<double[], Exponentials> model,
      double[] lower,
      double[] upper) {
    this.reduced = reduced;
    this.model = model;
    this.lower = lower;
    this.upper = upper;
    size = lower.length;
    normal = new double[size][size];
    gradient = new double[size];
    trial = new double[size];
    step = new double[size];
    held = new boolean[size];
    free = new int[size];
    cholesky = new Cholesky(size);
  }

  /**
   * Moves a point within the bounds to the minimum near it, for the curve whose responses were last
   * found, and gives the sum of squares there.
   *
   * @param rival a sum of squares to beat; the search stops early if it plainly will not
   */
  public double descend(double[] point, double rival) {
    double cost = reduced.at(model.apply(point));
    multiply();
    double damping = FIRST_DAMPING;
    for (int count = 0; count < MOST_TRIALS; count++) {
      double promised = plan(point, damping);
      if (!(promised > 0) || cost - HOPE * promised > rival) {
        break;
      }
      if (promised < SETTLED * cost) {
        System.arraycopy(trial, 0, point, 0, size);
        break;
      }
      double tried = reduced.at(model.apply(trial));
      double gain = (cost - tried) / promised;
      if (gain > 0) {
        System.arraycopy(trial, 0, point, 0, size);
        cost = tried;
        multiply();
      }
      damping =
          gain > 0.25
              ? Math.max(damping / 10, LEAST_DAMPING)
              : Math.max(damping * 10, FIRST_DAMPING);
    }
    return cost;
  }

  private void multiply() {
    for (int j = 0; j < size; j++) {
      gradient[j] = Vectors.unrolledDot(reduced.jacobian[j], reduced.residuals);
      for (int k = 0; k <= j; k++) {
        normal[j][k] = Vectors.unrolledDot(reduced.jacobian[j], reduced.jacobian[k]);
        normal[k][j] = normal[j][k];
      }
    }
  }

  /** Fills in the trial point, and gives the fall in cost that it promises. */
  private double plan(double[] point, double damping) {
    for (int j = 0; j < size; j++) {
      trial[j] = point[j];
      held[j] =
          normal[j][j] < Double.MIN_NORMAL
              || (gradient[j] > 0 ? point[j] <= lower[j] : point[j] >= upper[j]);
    }
    boolean blocked = true;
    while (blocked) {
      blocked = advance(solveFree(point, damping));
    }
    double fall = 0;
    for (int j = 0; j < size; j++) {
      fall -= (trial[j] - point[j]) * (gradient[j] + slope(j, point));
    }
    return fall;
  }

  /** Gives half the derivative of the linearized cost by one parameter, at the trial point. */
  private double slope(int j, double[] point) {
    double sum = gradient[j];
    for (int k = 0; k < size; k++) {
      sum += normal[j][k] * (trial[k] - point[k]);
    }
    return sum;
  }

  /** Solves for the rest of the step in the parameters that are not held, and counts those. */
  private int solveFree(double[] point, double damping) {
    int count = 0;
    for (int j = 0; j < size; j++) {
      if (!held[j]) {
        for (int b = 0; b < count; b++) {
          cholesky.put(count, b, normal[j][free[b]]);
        }
        cholesky.put(count, count, (1 + damping) * normal[j][j]);
        step[count] = -slope(j, point) - damping * normal[j][j] * (trial[j] - point[j]);
        free[count++] = j;
      }
    }
    if (!cholesky.factor(count, 0)) {
      return 0;
    }
    cholesky.solve(step);
    return count;
  }

  /** Takes the step as far as the first bound in its way, and tells whether there was one. */
  private boolean advance(int count) {
    double share = 1;
    int first = -1;
    for (int a = 0; a < count; a++) {
      double room = bound(a) - trial[free[a]];
      if (Math.abs(room) < share * Math.abs(step[a])) {
        share = room / step[a];
        first = a;
      }
    }
    for (int a = 0; a < count; a++) {
      trial[free[a]] = a == first ? bound(a) : trial[free[a]] + share * step[a];
      held[free[a]] = a == first;
    }
    return first >= 0;
  }

  private double bound(int a) {
    return step[a] > 0 ? upper[free[a]] : lower[free[a]];
  }
}
