package org.perfusionlexicon.numerics;

/**
 * One thread's scratch rows, dealt out anew for each block. Being reused, they stay in the
 * processor's cache. Being made together, they lie alike in its lines, which makes a loop over
 * several of them half as fast again.
 */
public final class RowPool {
  /**
   * More numbers than this would not stay in a cache, so further rows are left to the collector.
   */
  private static final int MOST_KEPT = 1 << 21;

  private double[][] rows = new double[0][];
  private int dealt;
  private int voxels;

  /** Takes all rows back, and makes as many as were last asked for, each for n voxels. */
  public RowPool renew(int n) {
    int wanted = Math.min(dealt, MOST_KEPT / Math.max(n, 1));
    // Blocks differ a little in what they need, and a margin spares making all rows again.
    return renew(wanted > rows.length ? wanted + wanted / 8 : rows.length, n);
  }

  /** Starts the pool anew, where the number of rows is known. */
  public RowPool renew(int count, int n) {
    rows = Lanes.reuse(rows, count, n);
    voxels = n;
    dealt = 0;
    return this;
  }

  /** The number of voxels. */
  public int voxels() {
    return voxels;
  }

  /** So many rows of zeros, which last until it is renewed. */
  public double[][] take(int count) {
    double[][] some = new double[count][];
    for (int k = 0; k < count; k++) {
      some[k] = take();
    }
    return some;
  }

  /** One such row. */
  public double[] take() {
    double[] row = takeUncleared();
    Lanes.fill(row, 0, voxels);
    return row;
  }

  /** So many rows that hold any numbers, for a caller that sets them all. */
  public double[][] takeUncleared(int count) {
    double[][] some = new double[count][];
    for (int k = 0; k < count; k++) {
      some[k] = takeUncleared();
    }
    return some;
  }

  /** One such row. */
  public double[] takeUncleared() {
    return dealt++ < rows.length ? rows[dealt - 1] : new double[voxels];
  }
}
