package org.perfusionlexicon.motion.internal.volume;

/**
 * Arithmetic on stretches of single-precision rows. Each loop is short and indexes its arrays
 * alike, so that the compiler turns it into vector instructions.
 */
public final class Rows {
  private Rows() {}

  /** The target gains a multiple of a row. */
  public static void add(float[] target, float factor, float[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * row[i];
    }
  }

  /** The target gains a multiple of a row, all along. */
  public static void add(float[] target, double factor, float[] row) {
    add(target, (float) factor, row, 0, target.length);
  }

  /** The target gains the product of two rows. */
  public static void addProduct(float[] target, float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += a[i] * b[i];
    }
  }

  /** The target becomes the product of two rows, of which it may be one. */
  public static void setProduct(float[] target, float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = a[i] * b[i];
    }
  }

  /** Gives the product of two rows. */
  public static float[] product(float[] a, float[] b) {
    float[] product = new float[a.length];
    setProduct(product, a, b, 0, a.length);
    return product;
  }

  /** The target gains the rows from the first on, each times its factor. */
  public static void addAll(
      float[] target, float[] factors, float[][] rows, int first, int from, int to) {
    int k = 0;
    for (; k + 4 <= factors.length; k += 4) {
      addFour(target, factors, k, rows, first + k, from, to);
    }
    for (; k < factors.length; k++) {
      add(target, factors[k], rows[first + k], from, to);
    }
  }

  private static void addFour(
      float[] target, float[] factors, int factor, float[][] rows, int k, int from, int to) {
    float a = factors[factor];
    float b = factors[factor + 1];
    float c = factors[factor + 2];
    float d = factors[factor + 3];
    float[] w = rows[k];
    float[] x = rows[k + 1];
    float[] y = rows[k + 2];
    float[] z = rows[k + 3];
    for (int i = from; i < to; i++) {
      target[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  /** Copies so many numbers, which lie a stride apart in each array. */
  static void copy(
      float[] source, int from, int fromStride, float[] target, int to, int toStride, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i * toStride] = source[from + i * fromStride];
    }
  }

  /** The mean of some rows. */
  public static float[] mean(float[][] rows) {
    float[] mean = new float[rows[0].length];
    for (float[] row : rows) {
      add(mean, 1.0 / rows.length, row);
    }
    return mean;
  }

  /** Subtracts from each row the mean of all, and gives that mean. */
  public static float[] centre(float[][] rows) {
    float[] mean = mean(rows);
    for (float[] row : rows) {
      add(row, -1, mean);
    }
    return mean;
  }

  /** The inner product, summed in double precision. */
  public static double dot(float[] a, float[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 4 <= a.length; i += 4) {
      even += a[i] * b[i] + a[i + 2] * b[i + 2];
      odd += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      even += a[i] * b[i];
    }
    return even + odd;
  }
}
