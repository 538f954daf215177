package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.api.internal.numerics.Lanes;

/** {@link Exponentials} that all begin at once, in rows for a block's voxels. */
public final class BlockExponentials {
  final int count;
  final double[][] rates;

  /** Of each exponential and then of the impulse, if there is one. */
  final double[][] amplitudes;

  /**
   * By parameter, how much its derivative holds of each curve: of each exponential's convolution
   * and that one's derivative by the rate, and then of the input, if there is an impulse.
   */
  final double[][][] weights;

  /** Makes room for responses like this one. */
  public BlockExponentials(Exponentials example, boolean hasImpulse, int count) {
    this.count = count;
    int terms = example.rates.length;
    int impulses = hasImpulse ? 1 : 0;
    rates = Lanes.rows(terms, count);
    amplitudes = Lanes.rows(terms + impulses, count);
    weights = new double[example.impulse.gradient.length][][];
    for (int j = 0; j < weights.length; j++) {
      weights[j] = Lanes.rows(2 * terms + impulses, count);
    }
  }

  /** Takes one voxel's response. */
  public void put(int voxel, Exponentials response) {
    for (int m = 0; m < rates.length; m++) {
      Coefficient amplitude = response.amplitudes[m];
      rates[m][voxel] = response.rates[m].value;
      amplitudes[m][voxel] = amplitude.value;
      putWeights(voxel, 2 * m, 1, amplitude);
      putWeights(voxel, 2 * m + 1, amplitude.value, response.rates[m]);
    }
    if (hasImpulse()) {
      amplitudes[rates.length][voxel] = response.impulse.value;
      putWeights(voxel, 2 * rates.length, 1, response.impulse);
    }
  }

  private void putWeights(int voxel, int curve, double factor, Coefficient coefficient) {
    for (int j = 0; j < weights.length; j++) {
      weights[j][curve][voxel] = factor * coefficient.gradient[j];
    }
  }

  boolean hasImpulse() {
    return amplitudes.length > rates.length;
  }
}
