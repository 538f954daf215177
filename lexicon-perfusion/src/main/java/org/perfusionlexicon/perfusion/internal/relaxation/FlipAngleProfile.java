package org.perfusionlexicon.perfusion.internal.relaxation;

import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;

/**
 * One thread's least-squares fit of the spoiled gradient echo over flip angles. S0 enters linearly,
 * so it is eliminated, and Gauss-Newton steps in R1 alone lead from the straight line to the
 * minimum.
 */
final class FlipAngleProfile {
  private static final int MOST_STEPS = 40;
  private static final double TOLERANCE = 1e-7;
  private static final double LARGEST_FACTOR = 3;
  private static final double TYPICAL_RATE = 1;

  /** A fit is poor if its residuals hold this share of the signal's sum of squares. */
  private static final double POOR = 0.01;

  /** These are the results of the last fit that succeeded. */
  double rate;

  double scale;
  double squares;

  /** This is the variance of R1 if each sample had a variance of 1. */
  double unitVariance;

  private final double[] flips;
  private final double[] times;
  private final double[] sines;
  private final double[] cosines;
  private final double[] shape;
  private final double[] slope;
  private double b1 = Double.NaN;

  /** Takes the flip angles, and one repetition time or one for each. */
  FlipAngleProfile(double[] flips, double[] times) {
    this.flips = flips;
    this.times = times.length == 1 ? Lanes.filled(times[0], flips.length) : times;
    sines = new double[flips.length];
    cosines = new double[flips.length];
    shape = new double[flips.length];
    slope = new double[flips.length];
  }

  /**
   * Tells whether the steps came to rest. They do so at the slowest or the fastest rate that {@link
   * NativeR1} allows if the minimum lies beyond it.
   */
  boolean fit(double[] signal, double transmit) {
    for (int i = 0; transmit != b1 && i < flips.length; i++) {
      sines[i] = Math.sin(transmit * flips[i]);
      cosines[i] = Math.cos(transmit * flips[i]);
    }
    b1 = transmit;
    boolean rests = descend(signal, start(signal));
    if (rests && NativeR1.isPlausible(rate) && squares < POOR * Vectors.dot(signal, signal)) {
      return true;
    }
    // Data that the model fits poorly can have a second minimum, far from the rates of tissue.
    double least = rests ? squares : Double.POSITIVE_INFINITY;
    double found = rate;
    return descend(signal, TYPICAL_RATE) && (squares < least || descend(signal, found));
  }

  private boolean descend(double[] signal, double start) {
    rate = start;
    double lastRate = Double.NaN;
    double lastStep = Double.NaN;
    for (int n = 0; n < MOST_STEPS; n++) {
      double step = step(signal);
      // Large residuals make every step too long or too short alike, which the secant makes up for.
      double stretch = (rate - lastRate) / (lastStep - step);
      double next = rate + (stretch > 0 ? stretch * step : step);
      next = within(next, rate / LARGEST_FACTOR, rate * LARGEST_FACTOR);
      next = within(next, NativeR1.SLOWEST, NativeR1.FASTEST);
      if (Math.abs(next - rate) <= TOLERANCE * rate) {
        return scale > 0;
      }
      lastRate = rate;
      lastStep = step;
      rate = next;
    }
    return false;
  }

  private static double within(double x, double lower, double upper) {
    return x < lower ? lower : x > upper ? upper : x;
  }

  /** While TR R1 is small, S = S0 sin a - S (1 - cos a) / (TR R1), which is linear in both. */
  private double start(double[] signal) {
    double xx = 0;
    double xy = 0;
    double xs = 0;
    double yy = 0;
    double ys = 0;
    for (int i = 0; i < signal.length; i++) {
      double y = signal[i] * (1 - cosines[i]) / times[i];
      xx += sines[i] * sines[i];
      xy += sines[i] * y;
      xs += sines[i] * signal[i];
      yy += y * y;
      ys += y * signal[i];
    }
    double estimate = (xx * yy - xy * xy) / (xy * xs - xx * ys);
    return estimate > 0 ? within(estimate, NativeR1.SLOWEST, NativeR1.FASTEST) : TYPICAL_RATE;
  }

  /** Finds the best S0 at the present rate, and gives the step in the rate. */
  private double step(double[] signal) {
    double shapes = 0;
    double mixed = 0;
    double overlap = 0;
    double decay = 0;
    for (int i = 0; i < signal.length; i++) {
      decay = i > 0 && times[i] == times[i - 1] ? decay : Math.exp(-times[i] * rate);
      double reciprocal = 1 / (1 - cosines[i] * decay);
      shape[i] = sines[i] * (1 - decay) * reciprocal;
      slope[i] = sines[i] * (1 - cosines[i]) * times[i] * decay * reciprocal * reciprocal;
      shapes += shape[i] * shape[i];
      mixed += shape[i] * slope[i];
      overlap += shape[i] * signal[i];
    }
    scale = overlap / shapes;
    double along = mixed / shapes;
    double across = 0;
    double pull = 0;
    squares = 0;
    for (int i = 0; i < signal.length; i++) {
      double residual = signal[i] - scale * shape[i];
      double own = slope[i] - along * shape[i];
      across += own * own;
      pull += own * residual;
      squares += residual * residual;
    }
    unitVariance = 1 / (scale * scale * across);
    return pull * scale * unitVariance;
  }
}
