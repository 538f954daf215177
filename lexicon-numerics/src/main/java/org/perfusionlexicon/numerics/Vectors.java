package org.perfusionlexicon.numerics;

/** Products of plain arrays, for one curve at a time. */
public final class Vectors {
  private Vectors() {}

  /** The inner product, over the length of the first. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds a multiple of a row to the target, over the target's length. */
  public static void add(double factor, double[] row, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * row[i];
    }
  }

  /** Fills the product with the inner product of each row and the column. */
  public static void multiply(double[][] rows, double[] column, double[] product) {
    for (int i = 0; i < rows.length; i++) {
      product[i] = dot(rows[i], column);
    }
  }

  /** The index of the first largest value. */
  public static int peak(double[] values) {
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

  /**
   * The inner product by four partial sums, which is faster than {@link #dot} but rounds
   * differently.
   */
  public static double unrolledDot(double[] x, double[] y) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }
}
