package org.perfusionlexicon.numerics;

/**
 * One thread's scratch rows, dealt out anew for each block. Being reused, they stay in the
 * processor's cache. Being made together, they lie alike in its lines, which makes a loop over
 * several of them half as fast again.
 */
public final class RowPool {
  private double[][] rows = new double[0][];
  private int dealt;
  private int voxels;

  /** Takes all rows back, and makes as many as were last asked for, each for n voxels. */
  public RowPool renew(int n) {
    return renew(Math.max(dealt, rows.length), n);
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
    if (dealt++ >= rows.length) {
      return new double[voxels];
    }
    Lanes.fill(rows[dealt - 1], 0, voxels);
    return rows[dealt - 1];
  }
}
