package org.perfusionlexicon.optimize.solver;

import java.util.Arrays;
import org.perfusionlexicon.numerics.Cholesky;
import org.perfusionlexicon.numerics.JacobiSvd;
import org.perfusionlexicon.numerics.Triangle;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/**
 * Minimizes ‖r + J·(widths∘p)‖² + Σ curvature·p² within a ball, by Newton's method on the
 * multiplier of the ball.
 */
final class BallStep {
  private static final int MAX_ROUNDS = 50;
  private static final double SLACK = 1.01;

  /**
   * The step that a unit of each scaled unknown makes; 0 holds it still. Set before {@link
   * #prepare}.
   */
  final double[] widths;

  /** What the nearness of a bound adds to the diagonal. Set before {@link #prepare}. */
  final double[] curvature;

  private final int size;
  private final boolean bySvd;
  private final Triangle triangle;
  private final JacobiSvd svd;
  private final Cholesky cholesky;
  private final double[] projections;
  private final double[] scaled;
  private final double[] spare;
  private double trace;

  BallStep(int size, TrustRegion.Subproblem method) {
    this.size = size;
    bySvd = method == TrustRegion.Subproblem.SVD;
    widths = new double[size];
    curvature = new double[size];
    projections = new double[size];
    scaled = new double[size];
    spare = new double[size];
    triangle = new Triangle(size);
    svd = new JacobiSvd(size);
    cholesky = new Cholesky(size);
  }

  /** Does the work that all radii at one point share. */
  void prepare(Linearization at) {
    trace = 0;
    for (int j = 0; j < size; j++) {
      trace += widths[j] * at.normal(j, j) * widths[j] + curvature[j];
    }
    if (!bySvd) {
      return;
    }
    Triangle whole = at.triangle();
    triangle.clear(size);
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        triangle.put(j, whole.get(i, j) * widths[j]);
      }
      triangle.put(size, -whole.get(i, size));
      triangle.absorb();
      triangle.put(i, Math.sqrt(curvature[i]));
      triangle.absorb();
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        svd.put(i, j, triangle.get(i, j));
      }
    }
    svd.decompose();
    for (int k = 0; k < size; k++) {
      projections[k] = 0;
      for (int i = 0; i < size; i++) {
        projections[k] += svd.scaledLeft(k, i) * triangle.get(i, size);
      }
    }
  }

  /** Fills the step, unscaled, and tells whether the ball held it back. */
  boolean solve(Linearization at, double radius, double[] step) {
    double multiplier = Math.max(Double.MIN_NORMAL, trace * (bySvd ? 1e-28 : 1e-16));
    boolean held = false;
    double length = 0;
    Arrays.fill(scaled, 0);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double slope = bySvd ? solveBySvd(multiplier) : solveByCholesky(at, multiplier);
      if (slope < 0) {
        multiplier *= 10;
        continue;
      }
      length = Math.sqrt(Vectors.dot(scaled, scaled));
      if (!(length > SLACK * radius)) {
        break;
      }
      held = true;
      multiplier += (length / radius - 1) * length * length / slope;
    }
    for (int j = 0; j < size; j++) {
      step[j] = widths[j] * scaled[j] * (length > radius ? radius / length : 1);
    }
    return held;
  }

  /** The scaled length of a step. */
  double length(double[] step) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += step[j] == 0 ? 0 : (step[j] / widths[j]) * (step[j] / widths[j]);
    }
    return Math.sqrt(sum);
  }

  /** Solves (B + multiplier·I)·p = −g, and returns pᵀ(B + multiplier·I)⁻¹p. */
  private double solveBySvd(double multiplier) {
    Arrays.fill(scaled, 0);
    double slope = 0;
    for (int k = 0; k < size; k++) {
      double along = projections[k] / (svd.square(k) + multiplier);
      slope += along * along / (svd.square(k) + multiplier);
      for (int j = 0; j < size; j++) {
        scaled[j] += along * svd.right(k, j);
      }
    }
    return slope;
  }

  /**
   * Solves for the step by Cholesky's method, or gives -1 if the matrix is too near to singular.
   */
  private double solveByCholesky(Linearization at, double multiplier) {
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        cholesky.put(
            j,
            k,
            widths[j] * at.normal(j, k) * widths[k] + (j == k ? curvature[j] + multiplier : 0));
      }
    }
    if (!cholesky.factor(size, 1e-15)) {
      return -1;
    }
    for (int j = 0; j < size; j++) {
      scaled[j] = -widths[j] * at.gradient(j);
    }
    cholesky.solve(scaled);
    System.arraycopy(scaled, 0, spare, 0, size);
    cholesky.solve(spare);
    return Vectors.dot(scaled, spare);
  }
}
