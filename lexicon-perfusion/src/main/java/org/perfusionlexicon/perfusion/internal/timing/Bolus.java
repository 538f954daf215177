package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.numerics.Quantiles;

/**
 * The rise of a curve from its baseline. A falling signal is negated first. Frames count from 0.
 */
final class Bolus {
  // Shares of the bolus's height.
  private static final double FOOT = 0.03;
  private static final double INSIDE = 0.05;
  private static final double FLANK = 0.3;
  private static final double RECOVERY = 0.1;
  private static final double EARLIER_STEP = 0.1;
  // Shares of the baseline.
  private static final double DRIFT = 0.015;
  private static final double SETTLED = 0.005;
  // Multiples of the noise.
  private static final double LIKELY = 2;
  private static final double SIGNIFICANT = 4;
  private static final double CERTAIN = 5;

  private static final int FRAMES_FOR_NOISE = 8;
  private static final double MEDIAN_SECOND_DIFFERENCE = 0.6745 * Math.sqrt(6);

  private final double[] curve;
  private final double noise;
  private final int first;
  private final int peak;
  private final int onset;
  private final double level;

  private Bolus(double[] curve, double noise, int first) {
    this.curve = curve;
    this.noise = noise;
    this.first = first;
    this.peak = extreme(first + 1, curve.length, 1);
    int frame = foot(peak);
    while (frame - first > 2) {
      // A larger rise later on, as when the bladder fills, must not hide the first.
      int earlier = foot(extreme(first + 1, frame, 1));
      if (earlier - first < 2 || !isStep(earlier, frame)) {
        break;
      }
      frame = earlier;
    }
    this.onset = frame;
    this.level = median(first, onset);
  }

  /** The bolus in the two frames or more from a first one on, whether or not it is real. */
  static Bolus rising(double[] curve, int first) {
    return new Bolus(withoutSpikes(curve), noise(curve), first);
  }

  /**
   * The dip of a signal that may still be settling in its first frames; empty if it does not
   * recover.
   */
  static Optional<Bolus> falling(double[] signal) {
    double[] curve = Arrays.stream(signal).map(value -> -value).toArray();
    double noise = noise(curve);
    // A bolus in the second frame looks like settling, until nothing is found after it.
    return IntStream.of(steadyState(curve, noise), 0)
        .mapToObj(first -> new Bolus(withoutSpikes(curve), noise, first))
        .filter(bolus -> bolus.isReal() && bolus.recovers())
        .findFirst();
  }

  /** The first frame in the steady state. */
  int first() {
    return first;
  }

  /** The first frame that holds contrast, which is also the number of frames before it. */
  int onset() {
    return onset;
  }

  /** Whether it stands clear of noise and drift, by its peak or by its plateau. */
  boolean isReal() {
    return height() > Math.max(CERTAIN * spread(), DRIFT * Math.abs(level)) || risesAfter(onset);
  }

  /** Whether the frames from this one on are higher, on average, than those before. */
  boolean risesAfter(int frame) {
    if (frame <= first) {
      return false;
    }
    double before = Arrays.stream(curve, first, frame).average().orElseThrow();
    double after = Arrays.stream(curve, frame, curve.length).average().orElseThrow();
    double error = noise * Math.sqrt(1.0 / (frame - first) + 1.0 / (curve.length - frame));
    return after - before > Math.max(CERTAIN * error, DRIFT * Math.abs(before));
  }

  /** Whether more than its foot lies within so many first frames. */
  boolean liesWithin(int frames) {
    return frames > onset
        && curve[extreme(onset, frames, 1)] - level
            > Math.max(SIGNIFICANT * spread(), INSIDE * height());
  }

  /** How far its peak stands from the baseline. */
  double height() {
    return curve[peak] - level;
  }

  /** The noise of one frame's difference from the baseline. */
  private double spread() {
    return noise * Math.sqrt(1 + 1.0 / (onset - first));
  }

  private boolean recovers() {
    double later = Arrays.stream(curve, peak, curve.length).average().orElseThrow();
    return curve[peak] - later > Math.max(RECOVERY * height(), SIGNIFICANT * noise);
  }

  /** The first frame of the rise to a top: from well up its flank, back to the baseline. */
  private int foot(int top) {
    int low = extreme(first, top, -1);
    double range = curve[top] - curve[low];
    double mark =
        curve[low] + Math.max(FLANK * range, Math.min(CERTAIN * noise, 2 * FLANK * range));
    int frame = low + 1;
    while (frame < top && curve[frame] < mark) {
      frame++;
    }
    while (frame - 1 > first && isRaised(frame - 1, top)) {
      frame--;
    }
    return frame;
  }

  private boolean isRaised(int frame, int top) {
    double before = median(first, frame);
    return curve[frame] - before > Math.max(LIKELY * noise, FOOT * (curve[top] - before));
  }

  /**
   * Whether the curve steps up at a frame and stays there, for longer than it was down, until an
   * end.
   */
  private boolean isStep(int frame, int end) {
    double before = median(first, frame);
    return median(first, end) - before
        > Math.max(CERTAIN * noise, EARLIER_STEP * (curve[peak] - before));
  }

  private double median(int from, int to) {
    return Quantiles.medianInPlace(Arrays.copyOfRange(curve, from, to));
  }

  private int extreme(int from, int to, int sign) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = sign * curve[i] > sign * curve[best] ? i : best;
    }
    return best;
  }

  /** Settling takes ever smaller steps, whereas a bolus starts with growing ones. */
  static int steadyState(double[] curve, double noise) {
    double previous = Double.POSITIVE_INFINITY;
    for (int frame = 0; frame < curve.length - 2; frame++) {
      double step = curve[frame + 1] - curve[frame];
      if (step <= Math.max(SIGNIFICANT * noise, SETTLED * Math.abs(curve[frame]))) {
        return frame;
      }
      if (step >= previous) {
        return frame == 1 ? 0 : frame;
      }
      previous = step;
    }
    return 0;
  }

  /** A running median of three, which leaves a rise where it is. */
  static double[] withoutSpikes(double[] curve) {
    double[] smooth = curve.clone();
    for (int i = 1; i < curve.length && curve.length >= FRAMES_FOR_NOISE; i++) {
      int middle = Math.min(i, curve.length - 2);
      smooth[i] = Quantiles.medianInPlace(Arrays.copyOfRange(curve, middle - 1, middle + 2));
    }
    return smooth;
  }

  /** From second differences; a short series has too few that the bolus does not touch. */
  static double noise(double[] curve) {
    if (curve.length < FRAMES_FOR_NOISE) {
      return SETTLED * Math.abs(curve[0]);
    }
    return Quantiles.medianInPlace(
            IntStream.range(2, curve.length)
                .mapToDouble(i -> Math.abs(curve[i] - 2 * curve[i - 1] + curve[i - 2]))
                .toArray())
        / MEDIAN_SECOND_DIFFERENCE;
  }
}
