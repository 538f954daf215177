package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/** The scratch rows of one block's propagation, and the constant rows that its parts share. */
final class BlockRows {
  final RowPool pool;
  final int count;
  final double[] zeros;
  final double[] ones;

  /** Renews a pool for so many voxels. */
  BlockRows(RowPool pool, int count) {
    this.pool = pool.renew(count);
    this.count = count;
    zeros = pool.take();
    ones = filled(1);
  }

  double[] filled(double number) {
    double[] row = pool.takeUncleared();
    Lanes.fill(row, number, count);
    return row;
  }

  double[] product(double[] a, double[] b) {
    double[] row = pool.takeUncleared();
    LaneOperations.product(row, a, b, count);
    return row;
  }

  /** Gives so many sets of sums, each of one size. */
  ProductSums[] sums(int sets, int size) {
    ProductSums[] sums = new ProductSums[sets];
    Arrays.setAll(sums, set -> new ProductSums(size, this));
    return sums;
  }
}
