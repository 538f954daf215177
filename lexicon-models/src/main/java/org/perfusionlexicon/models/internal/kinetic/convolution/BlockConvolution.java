package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.numerics.ExponentialSteps;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.NormalEquations;

/**
 * One pass along a {@link ConvolutionSchedule} for a block's voxels. It convolves as {@link
 * ExponentialsConvolver} does, and sums the products of the curves as it goes, so no curve is kept.
 */
public final class BlockConvolution {
  private final ConvolutionSchedule schedule;
  private final int count;
  private final int terms;

  /** How many curves make up the derivatives. The residuals come after them. */
  private final int curves;

  private final ExponentialSteps[][] steps;
  private final double[][] amplitudes;
  private final double[][] products;
  private final double[] unweighted;
  private final double[] zeros;

  // The curves at two times in a row, so that one loop adds the products of both; and at a knot.
  private final double[][] even;
  private final double[][] odd;
  private final double[][] spare;

  private double[][] atKnot;
  private int knot;

  private BlockConvolution(
      ConvolutionSchedule schedule, BlockExponentials responses, RowPool pool) {
    this.schedule = schedule;
    count = responses.count;
    terms = responses.rates.length;
    curves = responses.curves();
    steps = new ExponentialSteps[terms][schedule.lengths.length];
    for (int m = 0; m < terms; m++) {
      for (int k = 0; k < schedule.lengths.length; k++) {
        steps[m][k] =
            new ExponentialSteps(
                responses.rates[m], schedule.lengths[k], pool.take(ExponentialSteps.ROWS), count);
      }
    }
    amplitudes = responses.amplitudes;
    products = pool.take(NormalEquations.index(curves, curves) + 1);
    unweighted = pool.take();
    zeros = pool.take();
    even = pool.take(curves + 1);
    odd = pool.take(curves + 1);
    spare = pool.take(curves + 1);
    atKnot = spare;
  }

  /**
   * The products for the responses less the data.
   *
   * @param roots the square roots of the times' weights; empty for none
   */
  public static NormalEquations linearize(
      ConvolutionSchedule schedule,
      BlockExponentials responses,
      double[][] data,
      double[] roots,
      RowPool pool) {
    BlockConvolution pass = new BlockConvolution(schedule, responses, pool);
    for (int time = 0; time < data.length; time += 2) {
      pass.addPair(time, data, roots);
    }
    double[] costs = pass.products[pass.products.length - 1];
    return ChainRule.apply(
        pass.products, responses.weights(pool), roots.length == 0 ? costs : pass.unweighted, pool);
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
    // The rows can carry the convolution on only if they hold it at a knot, and unweighted.
    moveTo(schedule.knots[time], schedule.offsets[time] < 0 && root == 1 ? rows : spare);
    if (schedule.offsets[time] >= 0) {
      advance(schedule.offsets[time], rows);
    } else {
      copyTo(rows);
    }
    if (curves > 2 * terms) {
      Lanes.fill(rows[curves - 1], schedule.values[time], count);
    }
    subtract(data[time], rows);
    if (roots.length > 0) {
      weigh(root, rows);
    }
  }

  private void moveTo(int target, double[][] rows) {
    for (; knot < target; knot++) {
      advance(schedule.pieceLengths[knot], rows);
      atKnot = rows;
    }
    copyTo(rows);
    atKnot = rows;
  }

  private void copyTo(double[][] rows) {
    for (int c = 0; rows != atKnot && c < 2 * terms; c++) {
      System.arraycopy(atKnot[c], 0, rows[c], 0, count);
    }
  }

  private void advance(int length, double[][] after) {
    double value = schedule.input.values[knot];
    double slope = schedule.input.slopes[knot];
    for (int m = 0; m < terms; m++) {
      ExponentialSteps step = steps[m][length];
      step.advanceByRate(atKnot[2 * m + 1], atKnot[2 * m], value, slope, after[2 * m + 1]);
      step.advance(atKnot[2 * m], value, slope, after[2 * m]);
    }
  }

  private void subtract(double[] data, double[][] rows) {
    boolean two = amplitudes.length > 1;
    LaneArithmetic.setProductsLess(
        rows[curves],
        amplitudes[0],
        rows[0],
        two ? amplitudes[1] : zeros,
        two ? rows[2] : zeros,
        data,
        count);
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
