package org.perfusionlexicon.optimize.internal.leastsquares;

import static org.perfusionlexicon.support.NormalEquations.index;

/**
 * Inverts JᵀJ by the sweep operator on [J r]ᵀ[J r], which also gives the fall in cost that a full
 * Gauss-Newton step promises. The triangle is kept flat, since a loop's start costs more than these
 * few turns of it.
 */
final class SweepOperator {
  static final double LEAST_PIVOT = 1e-8;

  private final int unknowns;
  private final int[] rows;
  private final int[] columns;
  private final double[] entries;
  private final double[] diagonal;
  private final double[] pivotRow;

  SweepOperator(int unknowns) {
    this.unknowns = unknowns;
    entries = new double[index(unknowns, unknowns) + 1];
    rows = new int[entries.length];
    columns = new int[entries.length];
    diagonal = new double[unknowns + 1];
    pivotRow = new double[unknowns + 1];
    for (int j = 0; j <= unknowns; j++) {
      for (int k = 0; k <= j; k++) {
        rows[index(j, k)] = j;
        columns[index(j, k)] = k;
      }
    }
  }

  /** Takes the lower triangle of the products. */
  void load(double[][] products) {
    for (int e = 0; e < entries.length; e++) {
      entries[e] = products[rows[e]][columns[e]];
    }
    entries[entries.length - 1] = 0;
  }

  /** Makes an unknown independent of all else, as a constant is. */
  void detach(int j) {
    for (int k = 0; k <= unknowns; k++) {
      entries[index(j, k)] = j == k ? 1 : 0;
    }
  }

  /** Tells whether enough digits were left to invert it. */
  boolean invert() {
    for (int j = 0; j < unknowns; j++) {
      diagonal[j] = entries[index(j, j)];
    }
    for (int j = 0; j < unknowns; j++) {
      double pivot = entries[index(j, j)];
      if (!(pivot > LEAST_PIVOT * diagonal[j] && pivot >= Double.MIN_NORMAL)) {
        return false;
      }
      sweep(j, 1 / pivot);
    }
    return true;
  }

  double inverse(int j, int k) {
    return -entries[index(j, k)];
  }

  double fall() {
    return -entries[entries.length - 1];
  }

  private void sweep(int j, double perPivot) {
    for (int k = 0; k <= unknowns; k++) {
      pivotRow[k] = entries[index(j, k)];
      entries[index(j, k)] = 0;
    }
    // With the row cleared and -1 for its pivot, one rule serves every entry.
    pivotRow[j] = -1;
    for (int e = 0; e < entries.length; e++) {
      entries[e] -= pivotRow[rows[e]] * perPivot * pivotRow[columns[e]];
    }
  }
}
