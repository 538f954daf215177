package org.perfusionlexicon.numerics;

import java.util.Arrays;

/** Finds exceptions and peaks in {@link Lanes}. */
public final class LaneSearch {
  private static final int[] NONE = {};

  /** Peaks often lie early, so it pays to look now and then whether all have been found. */
  private static final int ROWS_BETWEEN_LOOKS = 8;

  private LaneSearch() {}

  /**
   * The voxels whose number is NaN or outside these bounds. Finding a block's exceptions with this
   * one loop spares the compiler a loop over all voxels for each rule.
   */
  public static int[] outside(double[] row, double lower, double upper, int n) {
    int first = firstOutside(row, lower, upper, n);
    return first == n ? NONE : listOutside(row, lower, upper, first, n);
  }

  /** Whether every voxel's number is within these bounds. */
  public static boolean areWithin(double[] row, double lower, double upper, int n) {
    return firstOutside(row, lower, upper, n) == n;
  }

  private static int firstOutside(double[] row, double lower, double upper, int n) {
    int i = 0;
    while (i < n && row[i] >= lower && row[i] <= upper) {
      i++;
    }
    return i;
  }

  private static int[] listOutside(double[] row, double lower, double upper, int first, int n) {
    int[] voxels = new int[n - first];
    int count = 0;
    for (int i = first; i < n; i++) {
      if (!(row[i] >= lower && row[i] <= upper)) {
        voxels[count++] = i;
      }
    }
    return Arrays.copyOf(voxels, count);
  }

  /** The voxels whose number is NaN. */
  public static int[] missing(double[] row, int n) {
    return outside(row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, n);
  }

  /** For each voxel, the first row whose number is largest. Those numbers go to {@code largest}. */
  public static int[] peaks(double[][] rows, double[] largest, int n) {
    System.arraycopy(rows[0], 0, largest, 0, n);
    for (int k = rows.length - 1; k > 0; k -= 2) {
      raise(largest, rows[k - 1], rows[k], n);
    }
    double[] places = Lanes.filled(rows.length - 1, n);
    for (int k = 0; k < rows.length; k++) {
      mark(places, k, rows[k], largest, n);
      if (k % ROWS_BETWEEN_LOOKS == ROWS_BETWEEN_LOOKS - 1 && firstOutside(places, 0, k, n) == n) {
        break;
      }
    }
    return whole(places);
  }

  /** Keeps the largest of each three numbers. */
  public static void raise(double[] largest, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      largest[i] = Math.max(largest[i], Math.max(x[i], y[i]));
    }
  }

  /** Without a branch: the least shortfall, magnified twice, outweighs any place. */
  private static void mark(double[] places, double place, double[] row, double[] largest, int n) {
    for (int i = 0; i < n; i++) {
      places[i] = Math.min(places[i], place + (largest[i] - row[i]) * 1e200 * 1e200);
    }
  }

  private static int[] whole(double[] row) {
    int[] numbers = new int[row.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (int) row[i];
    }
    return numbers;
  }
}
