package org.perfusionlexicon.numerics;

/** Tells a curve that enhances from noise, by how alike its neighbouring frames are. */
public final class Enhancement {
  private static final double LEAST_ABOUT_MEAN = 0.5;

  // An error in the baseline shifts a whole curve of noise, so this test must ask for more.
  private static final double LEAST_ABOUT_BASELINE = 0.75;

  private Enhancement() {}

  /**
   * Whether a curve is more signal than white noise: about its mean, as a passing bolus is, or
   * about its baseline, as a plateau is. A constant is not, nor is a curve with a missing value.
   */
  public static boolean isClear(double[] curve, double baseline) {
    double sum = 0;
    boolean varies = false;
    for (double value : curve) {
      sum += value;
      varies |= value != curve[0];
    }
    return varies
        && (correlation(curve, sum / curve.length) > LEAST_ABOUT_MEAN
            || correlation(curve, baseline) > LEAST_ABOUT_BASELINE);
  }

  private static double correlation(double[] curve, double level) {
    double squares = 0;
    double products = 0;
    double previous = 0;
    for (double value : curve) {
      double deviation = value - level;
      squares += deviation * deviation;
      products += deviation * previous;
      previous = deviation;
    }
    return products / squares;
  }
}
