package org.perfusionlexicon.numerics;

/** An {@link ExponentialStep} for each of n voxels, in rows. */
public final class ExponentialSteps {
  /** The number of rows that it fills. */
  public static final int ROWS = 5;

  private final double[] lengths;
  private final int n;
  private final double[] decay;
  private final double[] ofValue;
  private final double[] ofSlope;
  private final double[] ofValueByRate;
  private final double[] ofSlopeByRate;

  /** Sets the weights for each voxel's finite rate, in the rows that it is given. */
  public ExponentialSteps(double[] rates, double length, double[][] rows, int n) {
    this(rates, Lanes.filled(length, n), rows, n);
  }

  /** Sets the weights where each voxel's step has its own length. */
  public ExponentialSteps(double[] rates, double[] lengths, double[][] rows, int n) {
    this.lengths = lengths;
    this.n = n;
    decay = rows[0];
    ofValue = rows[1];
    ofSlope = rows[2];
    ofValueByRate = rows[3];
    ofSlopeByRate = rows[4];
    ExponentialStep step = new ExponentialStep();
    for (int i = 0; i < n; i++) {
      put(i, step, rates[i]);
    }
  }

  private void put(int voxel, ExponentialStep step, double rate) {
    step.set(rate, lengths[voxel]);
    decay[voxel] = step.decay;
    ofValue[voxel] = step.ofValue;
    ofSlope[voxel] = step.ofSlope;
    ofValueByRate[voxel] = step.ofValueByRate;
    ofSlopeByRate[voxel] = step.ofSlopeByRate;
  }

  /** Fills {@code after}, which may be {@code before}, as {@link ExponentialStep#advance} does. */
  public void advance(double[] before, double value, double slope, double[] after) {
    for (int i = 0; i < n; i++) {
      after[i] = decay[i] * before[i] + (ofValue[i] * value + ofSlope[i] * slope);
    }
  }

  /** Advances where each voxel has its own input. */
  public void advance(double[] before, double[] values, double[] slopes, double[] after) {
    LaneOperations.product(after, decay, before, n);
    LaneArithmetic.addProducts(after, ofValue, values, ofSlope, slopes, n);
  }

  /**
   * Advances the derivative by the rate over a step of one length. It takes the convolution before
   * the step.
   */
  public void advanceByRate(
      double[] before, double[] convolution, double value, double slope, double[] after) {
    double length = lengths[0];
    for (int i = 0; i < n; i++) {
      after[i] =
          decay[i] * (before[i] - length * convolution[i])
              + (ofValueByRate[i] * value + ofSlopeByRate[i] * slope);
    }
  }

  /** Advances the derivative by the rate where each voxel has its own input and length. */
  public void advanceByRate(
      double[] before, double[] convolution, double[] values, double[] slopes, double[] after) {
    advanceDecayByRate(before, convolution, after);
    LaneArithmetic.addProducts(after, ofValueByRate, values, ofSlopeByRate, slopes, n);
  }

  private void advanceDecayByRate(double[] before, double[] convolution, double[] after) {
    for (int i = 0; i < n; i++) {
      after[i] = decay[i] * (before[i] - lengths[i] * convolution[i]);
    }
  }
}
