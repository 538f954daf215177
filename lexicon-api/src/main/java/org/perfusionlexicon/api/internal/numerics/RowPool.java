package org.perfusionlexicon.api.internal.numerics;

import java.util.Objects;

/**
 * Deals out rows of zeros that were made together. They lie at the same place in their cache lines,
 * which makes a loop over several of them nearly twice as fast.
 */
public final class RowPool {
  private final double[][] rows;
  private int dealt;

  /** Makes so many rows, for n voxels. */
  public RowPool(int count, int n) {
    rows = Lanes.rows(count, n);
  }

  /** The next rows. */
  public double[][] take(int count) {
    Objects.checkFromIndexSize(dealt, count, rows.length);
    double[][] some = new double[count][];
    System.arraycopy(rows, dealt, some, 0, count);
    dealt += count;
    return some;
  }
}
