package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.NormalEquations;

/** Sums the products of a block's {@link BlockCurves} as they come, so that no curve is kept. */
public final class BlockConvolution {
  private final BlockCurves source;
  private final BlockExponentials responses;
  private final int count;

  /** How many curves make up the derivatives. The residuals come after them. */
  private final int curves;

  private final double[][] products;
  private final double[] unweighted;
  private final double[] zeros;

  // These hold the curves at two times in a row, so that one loop adds the products of both.
  private final double[][] even;
  private final double[][] odd;

  private BlockConvolution(BlockCurves source, BlockExponentials responses, RowPool pool) {
    this.source = source;
    this.responses = responses;
    count = responses.count;
    curves = responses.curves();
    products = pool.take(NormalEquations.index(curves, curves) + 1);
    unweighted = pool.take();
    zeros = pool.take();
    even = pool.take(curves + 1);
    odd = pool.take(curves + 1);
  }

  /**
   * The products for the responses less the data.
   *
   * @param free the indices of the parameters by which the responses are differentiated
   * @param roots the square roots of the times' weights; empty for none
   */
  public static NormalEquations linearize(
      ConvolutionSchedule schedule,
      BlockExponentials responses,
      int[] free,
      double[][] data,
      double[] roots,
      RowPool pool) {
    BlockConvolution pass =
        new BlockConvolution(new ScheduledCurves(schedule, responses, pool), responses, pool);
    for (int time = 0; time < data.length; time += 2) {
      pass.addPair(time, data, roots);
    }
    double[] costs = pass.products[pass.products.length - 1];
    double[][][] weights = responses.weights(pool);
    for (int c = 0; c < weights.length; c++) {
      double[][] byParameter = weights[c];
      weights[c] = new double[free.length][];
      for (int j = 0; j < free.length; j++) {
        weights[c][j] = byParameter[free[j]];
      }
    }
    return ChainRule.apply(
        pass.products, weights, roots.length == 0 ? costs : pass.unweighted, pool);
  }

  private void addPair(int time, double[][] data, double[] roots) {
    reach(time, data, roots, even);
    reach(time + 1, data, roots, odd);
    for (int j = 0, e = 0; j <= curves; j++) {
      for (int k = 0; k <= j; k++) {
        LaneArithmetic.addProducts(products[e++], even[j], even[k], odd[j], odd[k], count);
      }
    }
  }

  /** Fills the weighted curves and residuals at a time; past the last, with zeros. */
  private void reach(int time, double[][] data, double[] roots, double[][] rows) {
    if (time == data.length) {
      Lanes.clear(rows);
      return;
    }
    double root = roots.length == 0 ? 1 : roots[time];

    source.fill(time, rows, root == 1);
    responses.subtract(rows, data[time], rows[curves]);
    if (roots.length > 0) {
      weigh(root, rows);
    }
  }

  private void weigh(double root, double[][] rows) {
    if (root != 0) {
      LaneArithmetic.addProducts(unweighted, rows[curves], rows[curves], zeros, zeros, count);
    }
    for (int c = 0; root != 1 && c <= curves; c++) {
      LaneArithmetic.setScaled(rows[c], root, rows[c], 0, zeros, count);
    }
  }
}
