package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/** {@link Exponentials} of one or two terms that begin at once, in rows for a block's voxels. */
public final class BlockExponentials {
  final int count;
  final double[][] rates;

  /**
   * These rows hold the amplitude of each exponential, and then the impulse's weight if there is
   * one.
   */
  private final double[][] amplitudes;

  private final double[] zeros;

  /**
   * For each curve, its weight in the derivative by each parameter. The curves are each
   * exponential's convolution and that one's derivative by the rate, and then the input, if there
   * is an impulse.
   */
  private final double[][][] weights;

  /** Makes room for responses like this one. */
  public BlockExponentials(Exponentials example, boolean hasImpulse, RowPool pool) {
    count = pool.voxels();
    int terms = example.rates.length;
    int impulses = hasImpulse ? 1 : 0;
    if (example.prompt < terms || terms + impulses > 2) {
      throw new IllegalArgumentException("the response has a late term, or more than two");
    }
    zeros = pool.take();
    rates = pool.take(terms);
    amplitudes = pool.take(terms + impulses);
    weights = new double[2 * terms + impulses][][];
    for (int c = 0; c < weights.length; c++) {
      weights[c] = pool.take(example.impulse.gradient.length);
    }
  }

  /** Takes one voxel's response. */
  public void put(int voxel, Exponentials response) {
    put(voxel, response, 0);
    if (rates.length > 1) {
      put(voxel, response, 1);
    }
    if (amplitudes.length > rates.length) {
      amplitudes[1][voxel] = response.impulse.value;
      Lanes.put(weights[2], voxel, response.impulse.gradient);
    }
  }

  private void put(int voxel, Exponentials response, int m) {
    rates[m][voxel] = response.rates[m].value;
    amplitudes[m][voxel] = response.amplitudes[m].value;
    Lanes.put(weights[2 * m], voxel, response.amplitudes[m].gradient);
    Lanes.put(weights[2 * m + 1], voxel, response.rates[m].gradient);
  }

  int curves() {
    return weights.length;
  }

  /** Fills a row with the response less the data at one time, from the curves at that time. */
  void subtract(double[][] curves, double[] data, double[] residuals) {
    boolean two = amplitudes.length > 1;
    LaneArithmetic.setProductsLess(
        residuals,
        amplitudes[0],
        curves[0],
        two ? amplitudes[1] : zeros,
        two ? curves[2] : zeros,
        data,
        count);
  }

  /**
   * Gives the weights of the derivative by the delay. Its curves are those of the parameters, then
   * the input unless they hold it, and then the input's slope.
   */
  double[][] delayWeights(RowPool pool) {
    int terms = rates.length;
    double[][] byDelay = pool.take(2 * terms + 2);
    // A term's slope in time is the input less the rate times the term.
    for (int m = 0; m < terms; m++) {
      LaneOperations.product(byDelay[2 * m], amplitudes[m], rates[m], count);
      LaneArithmetic.setScaled(byDelay[2 * terms], 1, byDelay[2 * terms], -1, amplitudes[m], count);
    }
    if (amplitudes.length > terms) {
      LaneArithmetic.setScaled(byDelay[2 * terms + 1], -1, amplitudes[terms], 0, zeros, count);
    }
    return byDelay;
  }

  /** The weights, once all voxels have been put. */
  double[][][] weights(RowPool pool) {
    double[][][] whole = weights.clone();
    for (int m = 0; m < rates.length; m++) {
      whole[2 * m + 1] = pool.take(weights[0].length);
      for (int j = 0; j < weights[0].length; j++) {
        LaneArithmetic.addProducts(
            whole[2 * m + 1][j], amplitudes[m], weights[2 * m + 1][j], zeros, zeros, count);
      }
    }
    return whole;
  }
}
