package org.perfusionlexicon.numerics;

import java.util.Arrays;

/** The lowest and the highest number of each voxel in {@link Lanes}. Both are NaN if any is. */
public final class LaneRange {
  private final double[] lowest;
  private final double[] highest;

  /** Finds the range of each of n voxels over these rows. */
  public LaneRange(double[][] rows, int n) {
    lowest = Arrays.copyOf(rows[0], n);
    highest = Arrays.copyOf(rows[0], n);
    for (int k = rows.length - 1; k > 0; k -= 2) {
      lower(lowest, rows[k - 1], rows[k], n);
      LaneSearch.raise(highest, rows[k - 1], rows[k], n);
    }
  }

  private static void lower(double[] least, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      least[i] = Math.min(least[i], Math.min(x[i], y[i]));
    }
  }

  /** Sets a row to NaN for each voxel that has NaN or a number outside these bounds. */
  public void markOutside(double lower, double upper, double[] row) {
    Lanes.fill(row, Double.NaN, LaneSearch.outside(lowest, lower, upper, lowest.length));
    Lanes.fill(row, Double.NaN, LaneSearch.outside(highest, lower, upper, highest.length));
  }

  /** Sets a row to NaN for each voxel whose numbers are all the same. */
  public void markFlat(double[] row) {
    int n = lowest.length;
    double[] spans = new double[n];
    LaneArithmetic.setScaled(spans, 1, highest, -1, lowest, n);
    Lanes.fill(row, Double.NaN, LaneSearch.outside(spans, Double.MIN_VALUE, Double.MAX_VALUE, n));
  }
}
