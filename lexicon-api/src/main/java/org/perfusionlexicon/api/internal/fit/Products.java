package org.perfusionlexicon.api.internal.fit;

import org.perfusionlexicon.api.internal.numerics.Lanes;

/**
 * For a block's voxels, the lower triangle of [J r]ᵀ[J r] in rows.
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
   * @param weights {@code weights[j][c]} is the row of curve c's weight in column j
   */
  public static Products of(
      double[][] ofCurves, double[][][] weights, double[] unweighted, int count) {
    int unknowns = weights.length;
    int curves = weights[0].length;
    double[][] entries = Lanes.rows(index(unknowns, unknowns) + 1, count);
    double[][] sizes = Lanes.rows(unknowns, count);
    double[] ones = Lanes.filled(1, count);
    for (int j = 0; j < unknowns; j++) {
      for (int c = 0; c < curves; c++) {
        double[] weight = weights[j][c];
        Lanes.addProduct(sizes[j], weight, ofCurves[index(c, c)], weight, count);
        Lanes.addProduct(
            entries[index(unknowns, j)], weight, ofCurves[index(curves, c)], ones, count);
        for (int k = 0; k <= j; k++) {
          for (int d = 0; d < curves; d++) {
            Lanes.addProduct(
                entries[index(j, k)], weight, ofCurves[index(c, d)], weights[k][d], count);
          }
        }
      }
    }
    entries[entries.length - 1] = ofCurves[index(curves, curves)];
    return new Products(entries, sizes, unweighted);
  }

  /** rᵀr. */
  double[] costs() {
    return entries[entries.length - 1];
  }
}
