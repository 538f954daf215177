package org.perfusionlexicon.optimize.internal.leastsquares;

import static org.perfusionlexicon.support.NormalEquations.index;

import java.util.Arrays;
import java.util.BitSet;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.NormalEquations;

/**
 * What {@link SweepOperator} does for one voxel, in rows for a block. Where JᵀJ has lost too many
 * digits, a voxel's inverse is NaN.
 */
final class BlockSweepOperator {
  /** On the diagonal, this keeps an unknown from moving. */
  private static final double RIGID = 1e200;

  private final NormalEquations products;
  private final SearchBounds region;
  private final int unknowns;
  private final int count;
  private final double[][] swept;
  private final double[][] pivotRow;
  private final double[] factors;

  /** For each unknown, these are the voxels whose residuals do not depend on it. */
  final int[][] unfelt;

  BlockSweepOperator(NormalEquations products, SearchBounds region, RowPool pool) {
    this.region = region;
    this.products = products;
    count = pool.voxels();
    unknowns = products.sizes().length;
    swept = pool.take(products.entries().length);
    pivotRow = pool.take(unknowns + 1);
    factors = pool.take();
    unfelt = new int[unknowns][];
    Arrays.setAll(
        unfelt,
        j ->
            LaneSearch.outside(
                products.entries()[index(j, j)],
                Double.MIN_NORMAL,
                Double.POSITIVE_INFINITY,
                count));
  }

  /**
   * Inverts JᵀJ, and gives the voxels that are not {@linkplain Linearization#isSettled settled}.
   */
  BitSet unsettled(double share, double[][] point) {
    load();
    boolean held = false;
    for (int j = 0; j < unknowns; j++) {
      held |= holdBlocked(j, point[j]);
    }
    double[] margins = new double[count];
    LaneArithmetic.setScaled(margins, share, products.costs(), 1, invert(), count);
    if (held) {
      load();
      // This adds zero to each margin, or NaN where the voxel's matrix has no inverse.
      LaneArithmetic.setScaled(margins, 1, margins, 0, invert(), count);
    }
    BitSet unsettled = new BitSet();
    Lanes.mark(unsettled, LaneSearch.outside(margins, Double.MIN_VALUE, Double.MAX_VALUE, count));
    return unsettled;
  }

  /** An entry of -(JᵀJ)⁻¹. */
  double[] negatedInverse(int j, int k) {
    return swept[index(j, k)];
  }

  private boolean holdBlocked(int j, double[] values) {
    double[] gradients = products.entries()[index(unknowns, j)];
    boolean any = false;
    for (int voxel : region.onBounds(j, values, count)) {
      if (region.side(j, values[voxel]) * gradients[voxel] < 0) {
        swept[index(j, j)][voxel] = RIGID;
        any = true;
      }
    }
    return any;
  }

  private void load() {
    for (int e = 0; e < swept.length - 1; e++) {
      System.arraycopy(products.entries()[e], 0, swept[e], 0, count);
    }
    Lanes.fill(swept[swept.length - 1], 0, count);
    // A voxel that feels no unknown at all keeps one without a pivot, and so is left to the search.
    for (int j = 0; j < unknowns; j++) {
      if (region.lower()[j] == region.upper()[j]) {
        Lanes.fill(swept[index(j, j)], RIGID, count);
      } else if (j > 0) {
        Lanes.fill(swept[index(j, j)], RIGID, unfelt[j]);
      }
    }
  }

  /** Gives the change in cost that a full Gauss-Newton step promises, in a reused row. */
  private double[] invert() {
    for (int j = 0; j < unknowns; j++) {
      sweep(j);
    }
    return swept[swept.length - 1];
  }

  private void sweep(int j) {
    for (int k = 0; k <= unknowns; k++) {
      System.arraycopy(swept[index(j, k)], 0, pivotRow[k], 0, count);
      Lanes.fill(swept[index(j, k)], 0, count);
    }
    LaneArithmetic.setScaled(
        factors, 1, pivotRow[j], -SweepOperator.LEAST_PIVOT, products.sizes()[j], count);
    int[] lost = LaneSearch.outside(factors, Double.MIN_NORMAL, Double.MAX_VALUE, count);
    Lanes.fill(factors, -1, count);
    LaneArithmetic.divide(factors, pivotRow[j], count);
    Lanes.fill(factors, Double.NaN, lost);
    Lanes.fill(pivotRow[j], -1, count);
    for (int row = 0, e = 0; row <= unknowns; row++) {
      for (int column = 0; column <= row; column++) {
        LaneArithmetic.addProduct(swept[e++], pivotRow[row], factors, pivotRow[column], count);
      }
    }
  }
}
