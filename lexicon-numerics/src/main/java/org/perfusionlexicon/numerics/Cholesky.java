package org.perfusionlexicon.numerics;

/** A reusable LDLᵀ factorization of a small symmetric matrix. */
public final class Cholesky {
  private final double[][] lower;
  private final double[] inversePivots;
  private int size;

  /** For up to this many rows. */
  public Cholesky(int capacity) {
    lower = new double[capacity][capacity];
    inversePivots = new double[capacity];
  }

  /** Sets an entry on or below the diagonal. Factoring overwrites them all. */
  public void put(int row, int column, double value) {
    lower[row][column] = value;
  }

  /**
   * Factors the leading rows, and tells whether each pivot kept more than this share of its
   * diagonal entry.
   */
  public boolean factor(int rows, double leastShare) {
    size = rows;
    for (int j = 0; j < size; j++) {
      double[] row = lower[j];
      for (int k = 1; k < j; k++) {
        for (int m = 0; m < k; m++) {
          row[k] -= row[m] * lower[k][m];
        }
      }
      double pivot = row[j];
      for (int k = 0; k < j; k++) {
        double multiplier = row[k] * inversePivots[k];
        pivot -= multiplier * row[k];
        row[k] = multiplier;
      }
      if (!(pivot > leastShare * row[j] && pivot >= Double.MIN_NORMAL)) {
        return false;
      }
      inversePivots[j] = 1 / pivot;
    }
    return true;
  }

  /** The reciprocal of an entry of D. */
  public double inversePivot(int index) {
    return inversePivots[index];
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] vector) {
    for (int j = 1; j < size; j++) {
      for (int k = 0; k < j; k++) {
        vector[j] -= lower[j][k] * vector[k];
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      double sum = vector[j] * inversePivots[j];
      for (int k = j + 1; k < size; k++) {
        sum -= lower[k][j] * vector[k];
      }
      vector[j] = sum;
    }
  }
}
