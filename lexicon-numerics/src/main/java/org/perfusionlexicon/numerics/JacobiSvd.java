package org.perfusionlexicon.numerics;

import java.util.Arrays;

/**
 * A reusable singular value decomposition of a small square matrix, by one-sided Jacobi rotations.
 * The values are in no order.
 */
public final class JacobiSvd {
  private static final int MAX_SWEEPS = 60;

  private final double[][] columns;
  private final double[][] right;
  private final double[] squares;

  /** For this many rows and columns. */
  public JacobiSvd(int size) {
    columns = new double[size][size];
    right = new double[size][size];
    squares = new double[size];
  }

  /** Sets an entry. Decomposing overwrites them all. */
  public void put(int row, int column, double value) {
    columns[column][row] = value;
  }

  /** Decomposes the matrix that was put. */
  public void decompose() {
    for (int k = 0; k < right.length; k++) {
      Arrays.fill(right[k], 0);
      right[k][k] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int j = 1; j < columns.length; j++) {
        for (int k = 0; k < j; k++) {
          rotated |= orthogonalize(k, j);
        }
      }
    }
    for (int k = 0; k < columns.length; k++) {
      squares[k] = Vectors.dot(columns[k], columns[k]);
    }
  }

  /** The square of singular value k. */
  public double square(int k) {
    return squares[k];
  }

  /** An entry of left singular vector k, times its singular value. */
  public double scaledLeft(int k, int index) {
    return columns[k][index];
  }

  /** An entry of right singular vector k. */
  public double right(int k, int index) {
    return right[k][index];
  }

  private boolean orthogonalize(int j, int k) {
    double first = Vectors.dot(columns[j], columns[j]);
    double second = Vectors.dot(columns[k], columns[k]);
    double cross = Vectors.dot(columns[j], columns[k]);
    if (first == 0
        || second == 0
        || !(Math.abs(cross) > 1e-15 * Math.sqrt(first) * Math.sqrt(second))) {
      return false;
    }
    double cotangent = (second - first) / (2 * cross);
    double tan = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cos = 1 / Math.sqrt(1 + tan * tan);
    rotate(columns[j], columns[k], cos, cos * tan);
    rotate(right[j], right[k], cos, cos * tan);
    return true;
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int i = 0; i < a.length; i++) {
      double before = a[i];
      a[i] = cos * before - sin * b[i];
      b[i] = sin * before + cos * b[i];
    }
  }
}
