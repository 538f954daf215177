package org.perfusionlexicon.numerics;

/**
 * The exact weights that carry a convolution with exp(-rate t) along one straight piece of a curve.
 * It is set again and again, so that a fit allocates nothing.
 */
public final class ExponentialStep {
  double length;
  double decay = 1;
  double ofValue;
  double ofSlope;
  double ofValueByRate;
  double ofSlopeByRate;

  /** A step of no length. */
  public ExponentialStep() {}

  /** Sets the weights for a finite rate and a length. */
  public void set(double rate, double step) {
    double x = rate * step;
    double first;
    double second;
    double firstFall;
    double secondFall;
    if (Math.abs(x) < 0.75) {
      // The closed forms cancel here, and the series is also cheaper than an exponential.
      double third = thirdRemainder(x);
      second = 0.5 - x * third;
      first = 1 - x * second;
      decay = 1 - x * first;
      firstFall = first - second;
      secondFall = second - 2 * third;
    } else {
      double inverse = 1 / x;
      decay = x > 50 ? 0 : Math.exp(-x);
      first = (1 - decay) * inverse;
      second = (1 - first) * inverse;
      firstFall = (first - decay) * inverse;
      secondFall = (2 * second - first) * inverse;
    }
    length = step;
    ofValue = step * first;
    ofSlope = step * step * second;
    ofValueByRate = -step * step * firstFall;
    ofSlopeByRate = -step * step * step * secondFall;
  }

  /** The convolution after the step, from the one before and the curve's value and slope there. */
  public double advance(double convolution, double value, double slope) {
    return decay * convolution + (ofValue * value + ofSlope * slope);
  }

  /** The derivative by the rate after the step, from all that held before it. */
  public double advanceByRate(double byRate, double convolution, double value, double slope) {
    return decay * byRate
        + (ofValueByRate * value + ofSlopeByRate * slope - length * decay * convolution);
  }

  /** The sum of (-x)^n / (n + 3)!, with even and odd terms apart to shorten the chain. */
  private static double thirdRemainder(double x) {
    double s = x * x;
    double even = 1 / 39916800.0 + s * (1 / 6227020800.0 + s * (1 / 1307674368000.0));
    double odd = 1 / 479001600.0 + s * (1 / 87178291200.0 + s * (1 / 20922789888000.0));
    even = 1 / 6.0 + s * (1 / 120.0 + s * (1 / 5040.0 + s * (1 / 362880.0 + s * even)));
    odd = 1 / 24.0 + s * (1 / 720.0 + s * (1 / 40320.0 + s * (1 / 3628800.0 + s * odd)));
    return even - x * odd;
  }
}
