package org.perfusionlexicon.numerics;

/** One operation on {@link Lanes} at a time, which rounds as it would for a single number. */
public final class LaneOperations {
  private LaneOperations() {}

  /** The target becomes a b. */
  public static void product(double[] target, double[] a, double[] b, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a[i] * b[i];
    }
  }

  /** The target becomes a / b. */
  public static void quotient(double[] target, double[] a, double[] b, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a[i] / b[i];
    }
  }

  /** The target becomes the natural logarithm of a. */
  public static void logarithm(double[] target, double[] a, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = Math.log(a[i]);
    }
  }
}
