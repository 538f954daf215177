package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.perfusionlexicon.numerics.Cholesky;

/** Plans a damped Gauss-Newton step that holds each parameter at the bound that it meets. */
final class BoundedStep {
  /** This is where the planned step ends. */
  final double[] trial;

  private final int size;
  private final double[] lower;
  private final double[] upper;
  private final NormalProducts products;
  private final double[][] normal;
  private final double[] gradient;
  private final double[] step;
  private final boolean[] held;
  private final int[] free;
  private final Cholesky cholesky;

  /** Moves the first so many parameters, within bounds that may change between steps. */
  BoundedStep(int size, double[] lower, double[] upper) {
    this.size = size;
    this.lower = lower;
    this.upper = upper;
    products = new NormalProducts(size);
    normal = products.normal;
    gradient = products.gradient;
    trial = new double[lower.length];
    step = new double[size];
    held = new boolean[size];
    free = new int[size];
    cholesky = new Cholesky(size);
  }

  /** Takes the point at which the residuals were last evaluated as the one to step from. */
  void linearize(ReducedResiduals reduced) {
    products.compute(reduced.jacobian, reduced.residuals);
  }

  /** Fills in the trial point, and gives the fall in cost that it promises. */
  double plan(double[] point, double damping) {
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
