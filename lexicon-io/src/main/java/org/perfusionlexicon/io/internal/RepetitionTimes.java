package org.perfusionlexicon.io.internal;

import java.util.Map;
import java.util.stream.IntStream;
import org.perfusionlexicon.io.internal.raw.Acquisition;

/**
 * Decides what a repetition time means. Files use the term for the time between excitations,
 * between inversions and between volumes.
 */
final class RepetitionTimes {
  private RepetitionTimes() {}

  /** Records the repetition time under each key whose meaning it has. */
  static void settle(Acquisition acquisition) {
    Map<String, double[]> numbers = acquisition.numbers;
    double[] repetition = numbers.get(Acquisition.REPETITION_TIME);
    double[] inversion = numbers.get(Acquisition.INVERSION_TIME);
    double[] longest = repetition != null ? repetition : numbers.get(Acquisition.EXCITATION_TIME);
    if (inversion != null && longest != null && exceeds(longest, inversion)) {
      numbers.putIfAbsent(Acquisition.PREPARATION_TIME, longest);
    }
    if (repetition != null
        && repetition[0] > 0
        && (isExcitation(acquisition) || acquisition.singleShot.orElse(false))) {
      numbers.putIfAbsent(Acquisition.EXCITATION_TIME, repetition);
    }
  }

  /** Whether the repetition time on record is that from one excitation to the next. */
  static boolean isExcitation(Acquisition acquisition) {
    double[] repetition = acquisition.numbers.get(Acquisition.REPETITION_TIME);
    double[] stated = acquisition.numbers.get(Acquisition.EXCITATION_TIME);
    if (repetition == null) {
      return false;
    }
    if (stated != null && FrameTimes.differ(stated[0], repetition[0])) {
      return repetition[0] < stated[0];
    }
    // A sequence that needs many excitations for a volume seldom waits a second between them.
    boolean segmented = !acquisition.singleShot.orElse(stated == null) && repetition[0] < 1;
    boolean anglesDiffer =
        acquisition.numbers.getOrDefault(Acquisition.FLIP_ANGLE, new double[0]).length > 1;
    return repetition.length > 1
        || repetition[0] < FrameTimes.SHORTEST_STEP
        || segmented
        || anglesDiffer;
  }

  private static boolean exceeds(double[] a, double[] b) {
    return IntStream.range(0, Math.max(a.length, b.length))
        .allMatch(i -> a[i % a.length] > b[i % b.length]);
  }
}
