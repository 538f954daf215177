package org.perfusionlexicon.numerics;

/** Weighted sums of {@link Lanes}, with weights that all voxels share. */
public final class LaneSums {
  /** Eight rows of up to this length stay in the nearest cache, and else four do. */
  private static final int SHORT = 256;

  private LaneSums() {}

  /** For each row of a matrix, the sum of the rows with its entries as weights. */
  public static double[][] multiply(double[][] matrix, double[][] rows, int n) {
    double[][] sums = Lanes.rows(matrix.length, n);
    multiply(matrix, rows, sums, n);
    return sums;
  }

  /** Multiplies a matrix with rows, into other rows that are given. */
  public static void multiply(double[][] matrix, double[][] rows, double[][] sums, int n) {
    if (rows.length == 0) {
      Lanes.clear(sums);
    }
    // Every sum takes its share of a few rows while those are in the cache.
    int tile = n <= SHORT ? 8 : 4;
    for (int first = 0; first < rows.length; first += tile) {
      int end = Math.min(first + tile, rows.length);
      for (int m = 0; m < matrix.length; m++) {
        weigh(sums[m], matrix[m], rows, first, end, first > 0, n);
      }
    }
  }

  /** Adds weighted rows, from the first to before the end. */
  public static void addWeighted(
      double[] target, double[] weights, double[][] rows, int first, int end, int n) {
    weigh(target, weights, rows, first, end, true, n);
  }

  /** Two or four rows go in each pass. If one is lacking, the last is repeated with no weight. */
  private static void weigh(
      double[] target, double[] weights, double[][] rows, int first, int end, boolean adds, int n) {
    for (int k = first; k < end; k += 4) {
      int last = Math.min(k + 3, end - 1);
      double ofLast = (last - k) % 2 == 1 ? weights[last] : 0;
      boolean sets = !adds && k == first;
      if (last - k < 2 && sets) {
        LaneArithmetic.setScaled(target, weights[k], rows[k], ofLast, rows[last], n);
      } else if (last - k < 2) {
        addScaled(target, weights[k], rows[k], ofLast, rows[last], n);
      } else if (sets) {
        setFour(
            target,
            weights[k],
            rows[k],
            weights[k + 1],
            rows[k + 1],
            weights[k + 2],
            rows[k + 2],
            ofLast,
            rows[last],
            n);
      } else {
        addFour(
            target,
            weights[k],
            rows[k],
            weights[k + 1],
            rows[k + 1],
            weights[k + 2],
            rows[k + 2],
            ofLast,
            rows[last],
            n);
      }
    }
  }

  private static void addScaled(
      double[] target, double a, double[] x, double b, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a * x[i] + b * y[i];
    }
  }

  private static void setFour(
      double[] target,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z,
      int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  private static void addFour(
      double[] target,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z,
      int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }
}
