package org.perfusionlexicon.numerics;

import java.util.Arrays;

/**
 * The triangular factor of a QR decomposition, built a row at a time by Givens rotations, with a
 * right-hand side as its last column.
 */
public final class Triangle {
  private final double[][] rows;
  private final double[] next;
  private int size;

  /** For up to this many unknowns. */
  public Triangle(int capacity) {
    rows = new double[capacity][capacity + 1];
    next = new double[capacity + 1];
  }

  /** Starts again, with this many unknowns. */
  public void clear(int unknowns) {
    size = unknowns;
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(next, 0);
  }

  /** Sets an entry of the row to come; the others are 0. */
  public void put(int column, double value) {
    next[column] = value;
  }

  /** Rotates the row that was put into the factor. */
  public void absorb() {
    for (int j = 0; j < size; j++) {
      double b = next[j];
      if (b != 0) {
        double[] row = rows[j];
        double a = row[j];
        double square = a * a + b * b;
        double length = square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
        double cos = a / length;
        double sin = b / length;
        for (int k = j; k <= size; k++) {
          double upper = row[k];
          row[k] = cos * upper + sin * next[k];
          next[k] = cos * next[k] - sin * upper;
        }
        next[j] = 0;
      }
    }
    next[size] = 0;
  }

  /** An entry of the factor; the column after the unknowns is the rotated right-hand side. */
  public double get(int row, int column) {
    return rows[row][column];
  }

  /** The least-squares solution, with 0 for an unknown that has no pivot. */
  public void solve(double[] solution) {
    for (int j = size - 1; j >= 0; j--) {
      double sum = rows[j][size];
      for (int k = j + 1; k < size; k++) {
        sum -= rows[j][k] * solution[k];
      }
      solution[j] = rows[j][j] == 0 ? 0 : sum / rows[j][j];
    }
  }
}
