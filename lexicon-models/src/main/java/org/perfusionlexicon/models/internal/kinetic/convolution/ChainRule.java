package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.NormalEquations;

/** Turns the products of a few curves into the normal equations of a model's parameters. */
final class ChainRule {
  private ChainRule() {}

  /**
   * The products where each column of J is a weighted sum of a few curves.
   *
   * @param ofCurves the triangle of products of those curves and, last, the residuals
   * @param weights {@code weights[c][j]} is the row of curve c's weight in column j
   */
  static NormalEquations apply(
      double[][] ofCurves, double[][][] weights, double[] unweighted, RowPool pool) {
    int count = pool.voxels();
    int unknowns = weights[0].length;
    int curves = weights.length;
    double[][] entries = pool.take(NormalEquations.index(unknowns, unknowns) + 1);
    double[][] sizes = pool.take(unknowns);
    double[] ones = pool.take();
    double[] overlap = pool.take();
    Lanes.fill(ones, 1, count);
    for (int j = 0; j < unknowns; j++) {
      for (int d = 0; d <= curves; d++) {
        // The product of column j with curve d, or with the residuals.
        Lanes.fill(overlap, 0, count);
        for (int c = 0; c < curves; c++) {
          LaneArithmetic.addProduct(
              overlap, weights[c][j], ofCurves[NormalEquations.index(c, d)], ones, count);
        }
        if (d == curves) {
          System.arraycopy(overlap, 0, entries[NormalEquations.index(unknowns, j)], 0, count);
        } else {
          LaneArithmetic.addProduct(
              sizes[j], weights[d][j], ofCurves[NormalEquations.index(d, d)], weights[d][j], count);
          for (int k = 0; k <= j; k++) {
            LaneArithmetic.addProduct(
                entries[NormalEquations.index(j, k)], overlap, weights[d][k], ones, count);
          }
        }
      }
    }
    entries[entries.length - 1] = ofCurves[NormalEquations.index(curves, curves)];
    return new NormalEquations(entries, sizes, unweighted);
  }
}
