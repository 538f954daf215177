package org.perfusionlexicon.api.internal.fit;

import org.perfusionlexicon.api.internal.numerics.LaneArithmetic;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.internal.numerics.RowPool;

/**
 * For a block's voxels, the lower triangle of [J r]ᵀ[J r], in rows that the next block reuses.
 *
 * @param entries row after row of the triangle; see {@link #index}
 * @param sizes for each unknown, its diagonal entry as it would be had nothing cancelled
 * @param unweighted rᵀr without the weights, over the points that have any
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record Products(double[][] entries, double[][] sizes, double[] unweighted) {
  /** The place of an entry of a symmetric matrix in its flat triangle. */
  public static int index(int j, int k) {
    int row = Math.max(j, k);
    return ((row * (row + 1)) >> 1) + Math.min(j, k);
  }

  /**
   * The products where each column of J is a weighted sum of a few curves.
   *
   * @param ofCurves the triangle of products of those curves and, last, the residuals
   * @param weights {@code weights[c][j]} is the row of curve c's weight in column j
   */
  public static Products of(
      double[][] ofCurves, double[][][] weights, double[] unweighted, RowPool pool) {
    int count = pool.voxels();
    int unknowns = weights[0].length;
    int curves = weights.length;
    double[][] entries = pool.take(index(unknowns, unknowns) + 1);
    double[][] sizes = pool.take(unknowns);
    double[] ones = pool.take();
    double[] overlap = pool.take();
    Lanes.fill(ones, 1, count);
    for (int j = 0; j < unknowns; j++) {
      for (int d = 0; d <= curves; d++) {
        // The product of column j with curve d, or with the residuals.
        Lanes.fill(overlap, 0, count);
        for (int c = 0; c < curves; c++) {
          LaneArithmetic.addProduct(overlap, weights[c][j], ofCurves[index(c, d)], ones, count);
        }
        if (d == curves) {
          System.arraycopy(overlap, 0, entries[index(unknowns, j)], 0, count);
        } else {
          LaneArithmetic.addProduct(
              sizes[j], weights[d][j], ofCurves[index(d, d)], weights[d][j], count);
          for (int k = 0; k <= j; k++) {
            LaneArithmetic.addProduct(entries[index(j, k)], overlap, weights[d][k], ones, count);
          }
        }
      }
    }
    entries[entries.length - 1] = ofCurves[index(curves, curves)];
    return new Products(entries, sizes, unweighted);
  }

  /** Rows for voxels that are then {@linkplain #put put} one by one. */
  static Products blank(int unknowns, RowPool pool) {
    double[][] entries = pool.take(index(unknowns, unknowns) + 1);
    double[][] sizes = new double[unknowns][];
    for (int j = 0; j < unknowns; j++) {
      sizes[j] = entries[index(j, j)];
    }
    return new Products(entries, sizes, pool.take());
  }

  void put(int voxel, Linearization at, double[] roots) {
    for (int j = 0, e = 0; j <= sizes.length; j++) {
      for (int k = 0; k <= j; k++) {
        entries[e++][voxel] = at.normal(j, k);
      }
    }
    unweighted[voxel] =
        roots.length == 0 ? at.cost() : FitReport.sumOfSquares(at, at.size(), roots);
  }

  /** rᵀr. */
  double[] costs() {
    return entries[entries.length - 1];
  }
}
