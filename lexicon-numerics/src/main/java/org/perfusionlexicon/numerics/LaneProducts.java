package org.perfusionlexicon.numerics;

/** Sums of products of {@link Lanes}, where each voxel has its own weights. */
public final class LaneProducts {
  private LaneProducts() {}

  /** The target, which is none of the others, becomes a[0] b[0] + a[1] b[1] + …. */
  public static void sum(double[] target, double[][] a, double[][] b, int n) {
    if (a.length % 2 == 1) {
      LaneOperations.product(target, a[0], b[0], n);
    } else if (a.length > 0) {
      setTwo(target, a[0], b[0], a[1], b[1], n);
    } else {
      Lanes.fill(target, 0, n);
    }
    for (int k = 2 - a.length % 2; k < a.length; k += 2) {
      LaneArithmetic.addProducts(target, a[k], b[k], a[k + 1], b[k + 1], n);
    }
  }

  /** The target becomes a b + c d. */
  public static void setTwo(
      double[] target, double[] a, double[] b, double[] c, double[] d, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  /** The target gains a b. */
  public static void add(double[] target, double[] a, double[] b, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a[i] * b[i];
    }
  }
}
