package org.perfusionlexicon.engine.uncertainty;

import java.util.BitSet;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.NormalEquations;

/** The inverse of JᵀWJ for each voxel of a block, with zeros for each unknown that is held. */
final class NormalInverse {
  /** A pivot this far below its diagonal entry is rounding, and its unknown is undetermined. */
  private static final double LEAST_PIVOT = 1e-14;

  final double[][][] entries;

  /** For each unknown, these are the voxels where it is pinned or the data do not determine it. */
  final BitSet[] held;

  private final BlockRows rows;

  NormalInverse(FitResiduals residuals, BlockRows rows) {
    this.rows = rows;
    int size = residuals.pinned.length;
    entries = new double[size][size][];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        entries[j][k] = rows.product(residuals.normal.get(NormalEquations.index(j, k)), rows.ones);
      }
    }
    held = new BitSet[size];
    double[] margins = rows.pool.takeUncleared();
    for (int j = 0; j < size; j++) {
      double[] diagonal = residuals.normal.get(NormalEquations.index(j, j));
      LaneArithmetic.setScaled(margins, 1, entries[j][j], -LEAST_PIVOT, diagonal, rows.count);
      held[j] = (BitSet) residuals.pinned[j].clone();
      Lanes.mark(
          held[j], LaneSearch.outside(margins, Double.MIN_NORMAL, Double.MAX_VALUE, rows.count));
      eliminate(j);
    }
  }

  /** Takes one step of Gauss-Jordan inversion in place. */
  private void eliminate(int j) {
    int count = rows.count;
    double[] reciprocals = rows.filled(1);
    LaneArithmetic.divide(reciprocals, entries[j][j], count);
    Lanes.fill(reciprocals, 0, Lanes.voxels(held[j]));
    Lanes.fill(entries[j][j], 1, count);
    for (double[] entry : entries[j]) {
      LaneOperations.product(entry, entry, reciprocals, count);
    }
    double[] factors = reciprocals;
    for (int row = 0; row < entries.length; row++) {
      if (row != j) {
        LaneArithmetic.setScaled(factors, -1, entries[row][j], 0, rows.zeros, count);
        Lanes.fill(entries[row][j], 0, count);
        for (int k = 0; k < entries.length; k++) {
          LaneProducts.add(entries[row][k], factors, entries[j][k], count);
        }
      }
    }
  }
}
