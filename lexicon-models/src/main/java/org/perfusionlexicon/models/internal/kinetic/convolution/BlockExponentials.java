package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.numerics.LaneArithmetic;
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
  final double[][] amplitudes;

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

  /** The weights, once all voxels have been put. */
  double[][][] weights(RowPool pool) {
    double[][][] whole = weights.clone();
    double[] zeros = pool.take();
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
