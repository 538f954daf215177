package org.perfusionlexicon.perfusion.internal.relaxation;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Least-squares fits of the spoiled gradient echo over flip angles, for a block's voxels. S0 enters
 * linearly, so it is eliminated, and Gauss-Newton steps in R1 alone lead from the straight line to
 * the minimum. The voxels take turns, since one voxel's steps must each wait for the last.
 */
final class FlipAngleProfile {
  private static final int MOST_STEPS = 40;
  private static final double TOLERANCE = 1e-7;
  private static final double LARGEST_FACTOR = 3;
  private static final double TYPICAL_RATE = 1;

  /** A fit is poor if its residuals hold this share of the signal's sum of squares. */
  private static final double POOR = 0.01;

  /**
   * One voxel's search. It rests at the slowest or the fastest rate that {@link NativeR1} allows if
   * the minimum lies beyond it.
   */
  static final class Fit {
    final int voxel;
    double rate;
    double scale;
    double squares;

    /** This is the variance of R1 if each sample had a variance of 1. */
    double unitVariance;

    boolean rests;
    private final Angles angles;
    private double lastRate = Double.NaN;
    private double lastStep = Double.NaN;

    private Fit(int voxel, Angles angles, double rate) {
      this.voxel = voxel;
      this.angles = angles;
      this.rate = rate;
    }
  }

  /** The sines and cosines of the flip angles at one B1. */
  private static final class Angles {
    final double b1;
    final double[] sines;
    final double[] cosines;

    Angles(double[] flips, double b1) {
      this.b1 = b1;
      sines = new double[flips.length];
      cosines = new double[flips.length];
      for (int i = 0; i < flips.length; i++) {
        sines[i] = Math.sin(b1 * flips[i]);
        cosines[i] = Math.cos(b1 * flips[i]);
      }
    }
  }

  private final double[] flips;
  private final double[] times;
  private final double[][] signal;

  /** Takes the flip angles, one repetition time or one for each, and the signal's rows. */
  FlipAngleProfile(double[] flips, double[] times, double[][] signal) {
    this.flips = flips;
    this.times = times.length == 1 ? Lanes.filled(times[0], flips.length) : times;
    this.signal = signal;
  }

  /** Fits so many voxels, each with its B1. */
  Fit[] fit(double[] transmit, int count) {
    Fit[] fits = begin(transmit, count);
    descend(fits.clone());
    Fit[] rivals = rivals(fits, LaneArithmetic.squares(signal, count));
    descend(rivals.clone());
    for (Fit rival : rivals) {
      Fit first = fits[rival.voxel];
      fits[rival.voxel] =
          rival.rests && first.rests && first.squares <= rival.squares ? first : rival;
    }
    return fits;
  }

  private Fit[] begin(double[] transmit, int count) {
    Fit[] fits = new Fit[count];
    Angles angles = new Angles(flips, transmit[0]);
    for (int voxel = 0; voxel < count; voxel++) {
      angles = angles.b1 == transmit[voxel] ? angles : new Angles(flips, transmit[voxel]);
      fits[voxel] = new Fit(voxel, angles, start(voxel, angles));
    }
    return fits;
  }

  /** Data that the model fits poorly can have a second minimum, far from the rates of tissue. */
  private static Fit[] rivals(Fit[] fits, double[] totals) {
    List<Fit> rivals = new ArrayList<>();
    for (Fit fit : fits) {
      if (!(fit.rests
          && NativeR1.isPlausible(fit.rate)
          && fit.squares < POOR * totals[fit.voxel])) {
        rivals.add(new Fit(fit.voxel, fit.angles, TYPICAL_RATE));
      }
    }
    return rivals.toArray(new Fit[0]);
  }

  private void descend(Fit[] moving) {
    int left = moving.length;
    for (int n = 0; n < MOST_STEPS && left > 0; n++) {
      left = advance(moving, left);
    }
  }

  /**
   * Takes a step in each of the first fits, moves those that go on to the front, and counts them.
   */
  private int advance(Fit[] moving, int count) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      Fit fit = moving[i];
      moving[left] = fit;
      left += advance(fit) ? 1 : 0;
    }
    return left;
  }

  private boolean advance(Fit fit) {
    double step = step(fit);
    double rate = fit.rate;
    // Large residuals make every step too long or too short alike, which the secant makes up for.
    double stretch = (rate - fit.lastRate) / (fit.lastStep - step);
    double next = rate + (stretch > 0 ? stretch * step : step);
    next = within(next, rate / LARGEST_FACTOR, rate * LARGEST_FACTOR);
    next = within(next, NativeR1.SLOWEST, NativeR1.FASTEST);
    if (!(Math.abs(next - rate) > TOLERANCE * rate)) {
      fit.rests = fit.scale > 0 && !Double.isNaN(next);
      return false;
    }
    fit.lastRate = rate;
    fit.lastStep = step;
    fit.rate = next;
    return true;
  }

  private static double within(double x, double lower, double upper) {
    return x < lower ? lower : x > upper ? upper : x;
  }

  /** While TR R1 is small, S = S0 sin a - S (1 - cos a) / (TR R1), which is linear in both. */
  private double start(int voxel, Angles angles) {
    double xx = 0;
    double xy = 0;
    double xs = 0;
    double yy = 0;
    double ys = 0;
    for (int i = 0; i < signal.length; i++) {
      double sample = signal[i][voxel];
      double x = angles.sines[i];
      double y = sample * (1 - angles.cosines[i]) / times[i];
      xx += x * x;
      xy += x * y;
      xs += x * sample;
      yy += y * y;
      ys += y * sample;
    }
    double estimate = (xx * yy - xy * xy) / (xy * xs - xx * ys);
    return estimate > 0 ? within(estimate, NativeR1.SLOWEST, NativeR1.FASTEST) : TYPICAL_RATE;
  }

  /** Finds the best S0 at the present rate, and gives the step in the rate. */
  private double step(Fit fit) {
    double shapes = 0;
    double mixed = 0;
    double slopes = 0;
    double onShape = 0;
    double onSlope = 0;
    double total = 0;
    double decay = 0;
    for (int i = 0; i < signal.length; i++) {
      decay = i > 0 && times[i] == times[i - 1] ? decay : Math.exp(-times[i] * fit.rate);
      double cosine = fit.angles.cosines[i];
      double reciprocal = 1 / (1 - cosine * decay);
      double gain = fit.angles.sines[i] * reciprocal;
      double shape = gain * (1 - decay);
      double slope = gain * (1 - cosine) * times[i] * decay * reciprocal;
      double sample = signal[i][fit.voxel];
      shapes += shape * shape;
      mixed += shape * slope;
      slopes += slope * slope;
      onShape += shape * sample;
      onSlope += slope * sample;
      total += sample * sample;
    }
    double scale = onShape / shapes;
    fit.scale = scale;
    fit.squares = Math.max(total - scale * onShape, 0);
    fit.unitVariance = shapes / (scale * scale * (slopes * shapes - mixed * mixed));
    return (onSlope - scale * mixed) * scale * fit.unitVariance;
  }
}
