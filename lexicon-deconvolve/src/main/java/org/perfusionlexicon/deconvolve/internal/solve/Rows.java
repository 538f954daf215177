package org.perfusionlexicon.deconvolve.internal.solve;

/** Products of plain arrays, for one curve at a time. */
final class Rows {
  private Rows() {}

  /** The inner product, over the length of the first. */
  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of a row to the target, over the target's length. */
  static void add(double factor, double[] row, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * row[i];
    }
  }

  /** Fills the product with the inner product of each row and the column. */
  static void multiply(double[][] rows, double[] column, double[] product) {
    for (int i = 0; i < rows.length; i++) {
      product[i] = dot(rows[i], column);
    }
  }

  /** The index of the first largest value. */
  static int peak(double[] values) {
    int peak = 0;
    double largest = values[0];
    for (int i = 1; i < values.length; i++) {
      if (values[i] > largest) {
        largest = values[i];
        peak = i;
      }
    }
    return peak;
  }
}
