package org.perfusionlexicon.optimize.solver;

import org.perfusionlexicon.numerics.Cholesky;
import org.perfusionlexicon.numerics.Triangle;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/**
 * Minimizes ‖r + J·step‖² + Σ damping·step² within bounds, by an active set. Each pass solves the
 * normal equations of the free unknowns by Cholesky, or by QR where those have lost too many
 * digits.
 */
final class BoxStep {
  private static final double LEAST_PIVOT = 1e-9;

  /** The damping of each unknown, to be set before solving. */
  final double[] damping;

  private final int size;
  private final double[] floor;
  private final double[] ceiling;
  private final boolean[] held;
  private final int[] free;
  private final double[] target;
  private final Cholesky cholesky;
  private final Triangle triangle;
  private int count;
  private double restraint;

  BoxStep(int size) {
    this.size = size;
    damping = new double[size];
    floor = new double[size];
    ceiling = new double[size];
    held = new boolean[size];
    free = new int[size];
    target = new double[size];
    cholesky = new Cholesky(size);
    triangle = new Triangle(size);
  }

  /**
   * The largest share that damping had in a pivot of the last solution: near 0 where it made no
   * difference.
   */
  double restraint() {
    return restraint;
  }

  void solve(Linearization at, double[] point, double[] lower, double[] upper, double[] step) {
    for (int j = 0; j < size; j++) {
      floor[j] = lower[j] - point[j];
      ceiling[j] = upper[j] - point[j];
      step[j] = 0;
      held[j] = isInert(at, j) || (at.gradient(j) > 0 ? floor[j] == 0 : ceiling[j] == 0);
    }
    // Every pass lowers the objective, so the limit guards only against cycling by rounding.
    for (int pass = 0; pass < 4 * size + 4; pass++) {
      solveFree(at, step);
      if (advance(step) && !release(at, step)) {
        return;
      }
    }
  }

  private boolean isInert(Linearization at, int j) {
    return at.normal(j, j) < Double.MIN_NORMAL || floor[j] == ceiling[j];
  }

  /** Moves toward the target, and tells whether it got there without meeting a bound. */
  private boolean advance(double[] step) {
    double share = 1;
    int first = -1;
    for (int a = 0; a < count; a++) {
      int j = free[a];
      if (target[a] < floor[j] || target[a] > ceiling[j]) {
        double reach =
            ((target[a] < floor[j] ? floor[j] : ceiling[j]) - step[j]) / (target[a] - step[j]);
        if (reach <= share) {
          share = reach;
          first = a;
        }
      }
    }
    for (int a = 0; a < count; a++) {
      int j = free[a];
      double next = first < 0 || a == first ? target[a] : step[j] + share * (target[a] - step[j]);
      step[j] = Math.max(floor[j], Math.min(ceiling[j], next));
    }
    if (first >= 0) {
      held[free[first]] = true;
    }
    return first < 0;
  }

  /**
   * Frees the held unknown that pulls hardest away from its bound, and tells whether there was one.
   */
  private boolean release(Linearization at, double[] step) {
    int best = -1;
    double strongest = 0;
    for (int j = 0; j < size; j++) {
      if (held[j] && !isInert(at, j)) {
        double slope = at.gradient(j) + damping[j] * step[j];
        for (int k = 0; k < size; k++) {
          slope += at.normal(j, k) * step[k];
        }
        double pull = slope * slope / at.normal(j, j);
        if ((step[j] == floor[j] ? slope < 0 : slope > 0) && pull > strongest) {
          strongest = pull;
          best = j;
        }
      }
    }
    if (best >= 0) {
      held[best] = false;
    }
    return best >= 0;
  }

  private void solveFree(Linearization at, double[] step) {
    count = 0;
    for (int j = 0; j < size; j++) {
      if (!held[j]) {
        free[count++] = j;
      }
    }
    for (int a = 0; a < count; a++) {
      int j = free[a];
      for (int b = 0; b < a; b++) {
        cholesky.put(a, b, at.normal(j, free[b]));
      }
      cholesky.put(a, a, at.normal(j, j) + damping[j]);
      target[a] = -at.gradient(j);
      for (int k = 0; count < size && k < size; k++) {
        target[a] -= held[k] ? at.normal(j, k) * step[k] : 0;
      }
    }
    restraint = 0;
    if (!cholesky.factor(count, LEAST_PIVOT)) {
      solveByQr(at.triangle(), step);
      return;
    }
    cholesky.solve(target);
    for (int a = 0; a < count; a++) {
      restraint = Math.max(restraint, damping[free[a]] * cholesky.inversePivot(a));
    }
  }

  private void solveByQr(Triangle whole, double[] step) {
    triangle.clear(count);
    for (int i = 0; i < size; i++) {
      double residual = whole.get(i, size);
      for (int k = i; k < size; k++) {
        residual += held[k] ? whole.get(i, k) * step[k] : 0;
      }
      for (int a = 0; a < count; a++) {
        triangle.put(a, whole.get(i, free[a]));
      }
      triangle.put(count, -residual);
      triangle.absorb();
    }
    for (int a = 0; a < count; a++) {
      triangle.put(a, Math.sqrt(damping[free[a]]));
      triangle.absorb();
    }
    triangle.solve(target);
    for (int a = 0; a < count; a++) {
      restraint = Math.max(restraint, damping[free[a]] / (triangle.get(a, a) * triangle.get(a, a)));
    }
  }
}
