package org.perfusionlexicon.numerics;

/**
 * The natural logarithm of {@link Lanes}, within four units in the last place of {@link Math#log}.
 * Near 1, where ratios of signals lie, it sums the series 2 (z + z³/3 + z⁵/5 + …) in z = (x − 1) /
 * (x + 1), which the compiler vectorizes. Other numbers go to {@code Math.log}.
 */
public final class LaneLogarithm {
  /** Within a factor of this from 1, the terms that are left out are below rounding. */
  private static final double NEAR = 1.4;

  private LaneLogarithm() {}

  /** The target, which must be another array, becomes the logarithm of x. */
  public static void of(double[] target, double[] x, int n) {
    contract(target, x, n);
    sumSeries(target, n);
    redoFar(target, x, n);
  }

  private static void contract(double[] z, double[] x, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = (x[i] - 1) / (x[i] + 1);
    }
  }

  private static void sumSeries(double[] row, int n) {
    for (int i = 0; i < n; i++) {
      double z = row[i];
      double s = z * z;
      double tail = 2.0 / 11 + s * (2.0 / 13 + s * (2.0 / 15 + s * (2.0 / 17 + s * (2.0 / 19))));
      row[i] = z * (2 + s * (2.0 / 3 + s * (2.0 / 5 + s * (2.0 / 7 + s * (2.0 / 9 + s * tail)))));
    }
  }

  private static void redoFar(double[] target, double[] x, int n) {
    for (int i = nextFar(x, 0, n); i < n; i = nextFar(x, i + 1, n)) {
      target[i] = Math.log(x[i]);
    }
  }

  private static int nextFar(double[] x, int from, int n) {
    int i = from;
    while (i < n && x[i] <= NEAR && x[i] >= 1 / NEAR) {
      i++;
    }
    return i;
  }
}
