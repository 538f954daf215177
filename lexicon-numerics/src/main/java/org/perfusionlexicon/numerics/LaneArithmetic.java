package org.perfusionlexicon.numerics;

/** Arithmetic on {@link Lanes}, voxel by voxel. */
public final class LaneArithmetic {
  private LaneArithmetic() {}

  /** Divides the target by a row. */
  public static void divide(double[] target, double[] divisors, int n) {
    for (int i = 0; i < n; i++) {
      target[i] /= divisors[i];
    }
  }

  /** Brings each number within bounds. */
  public static void clip(double[] row, double lower, double upper, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = Math.max(lower, Math.min(upper, row[i]));
    }
  }

  /** The target becomes a x + b y. */
  public static void setScaled(double[] target, double a, double[] x, double b, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a * x[i] + b * y[i];
    }
  }

  /** The target becomes a b + c d − e. */
  public static void setProductsLess(
      double[] target, double[] a, double[] b, double[] c, double[] d, double[] e, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a[i] * b[i] + c[i] * d[i] - e[i];
    }
  }

  /** The target gains a b, and then c d. */
  public static void addProducts(
      double[] target, double[] a, double[] b, double[] c, double[] d, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = target[i] + a[i] * b[i] + c[i] * d[i];
    }
  }

  /** The target gains a b c. */
  public static void addProduct(double[] target, double[] a, double[] b, double[] c, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a[i] * b[i] * c[i];
    }
  }

  /** For each voxel, the sum of the squares of its numbers. */
  public static double[] squares(double[][] rows, int n) {
    double[] sums = new double[n];
    double[] zeros = new double[n];
    for (int k = 0; k < rows.length; k += 2) {
      double[] second = k + 1 < rows.length ? rows[k + 1] : zeros;
      addProducts(sums, rows[k], rows[k], second, second, n);
    }
    return sums;
  }

  /** Takes the square root of each number. */
  public static void root(double[] row, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = Math.sqrt(row[i]);
    }
  }
}
