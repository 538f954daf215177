package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Vector;

/**
 * Contrast that came before the main bolus, as from a test bolus or a preload. Frames count from 0.
 *
 * @param onset the first frame that holds it
 * @param mainOnset the first frame of the main bolus, which is the steepest rise of the curve
 * @param isMinor whether it rises by less than half as much as the main bolus
 */
record EarlierInjection(int onset, int mainOnset, boolean isMinor) {
  // One bolus can rise twice within this many seconds, as in the right and the left heart.
  private static final double LEAST_GAP = 20;
  private static final int QUIET_FRAMES = 3;
  // Shares of the steepest step, of the main bolus, of the baseline and of the earlier rise.
  private static final double FOOT = 0.05;
  private static final double OF_MAIN = 0.02;
  private static final double OF_BASELINE = 0.01;
  private static final double BEND = 0.15;
  // Multiples of the noise.
  private static final double LIKELY = 2;
  private static final double SIGNIFICANT = 4;
  private static final double CERTAIN = 6;

  /** Looks for one in a curve that contrast raises, from a first frame on. */
  static Optional<EarlierInjection> find(double[] raw, int first, Vector times) {
    double[] curve = Bolus.withoutSpikes(raw);
    int steepest = first + 1;
    for (int i = steepest + 1; i < curve.length; i++) {
      steepest = slope(curve, times, i) > slope(curve, times, steepest) ? i : steepest;
    }
    double noise = Bolus.noise(raw);
    double least = Math.max(LIKELY * noise, FOOT * (curve[steepest] - curve[steepest - 1]));
    int main = steepest;
    while (main - 1 > first && curve[main - 1] - curve[main - 2] > least) {
      main--;
    }
    if (main - first < 2 + QUIET_FRAMES || !isBolus(curve, main, noise)) {
      return Optional.empty();
    }
    double[] before = Arrays.copyOf(raw, main);
    Bolus earlier = Bolus.rising(before, first);
    int onset = earlier.onset();
    double mainRise =
        Arrays.stream(curve, main, curve.length).max().orElseThrow() - curve[main - 1];
    double ownNoise = Math.max(noise, Bolus.noise(before));
    double height = earlier.height();
    boolean found =
        onset - first >= 2
            && main - onset >= QUIET_FRAMES
            && times.get(main) - times.get(onset) >= LEAST_GAP
            && height > Math.max(CERTAIN * ownNoise, OF_MAIN * mainRise)
            && height > OF_BASELINE * Math.abs(curve[first])
            && bend(curve, first, main) > Math.max(SIGNIFICANT * ownNoise, BEND * height);
    return found
        ? Optional.of(new EarlierInjection(onset, main, height < mainRise / 2))
        : Optional.empty();
  }

  private static double slope(double[] curve, Vector times, int frame) {
    return (curve[frame] - curve[frame - 1]) / (times.get(frame) - times.get(frame - 1));
  }

  /** Whether the rise from a frame on dwarfs the noise, and is no mere wobble on a plateau. */
  private static boolean isBolus(double[] curve, int frame, double noise) {
    double top = Arrays.stream(curve, frame, curve.length).max().orElseThrow();
    double rise = top - curve[frame - 1];
    return rise > 2 * CERTAIN * noise
        && 2 * rise > Arrays.stream(curve, 0, frame).max().orElseThrow() - curve[0];
  }

  /** How far some frames stray from the line through their ends, which drift would follow. */
  private static double bend(double[] curve, int from, int to) {
    double slope = (curve[to - 1] - curve[from]) / (to - 1 - from);
    return IntStream.range(from, to)
        .mapToDouble(i -> Math.abs(curve[i] - curve[from] - slope * (i - from)))
        .max()
        .orElseThrow();
  }
}
