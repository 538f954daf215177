package org.perfusionlexicon.engine.resolve;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** Compares an argument with what a file records. If they differ, one of the two is wrong. */
final class Contradiction {
  private static final double TOLERANCE = 0.01;

  private Contradiction() {}

  static Optional<String> ofSetting(String name, Samples given, String source, Samples recorded) {
    boolean differs =
        given.size() == recorded.size()
            && IntStream.range(0, given.size())
                .anyMatch(i -> differ(given.get(i), recorded.get(i)));
    return differs
        ? Optional.of(
            "'%s' is given as %s, but %s is %s. The given one is used."
                .formatted(name, given, source, recorded))
        : Optional.empty();
  }

  /** Whether no two values of a list rank the other way round than they do on record. */
  static boolean isInOrderOf(Samples given, Samples recorded) {
    int size = given.size() == recorded.size() ? given.size() : 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        if (given.get(i) < given.get(j)
            && recorded.get(i) > recorded.get(j)
            && differ(recorded.get(i), recorded.get(j))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether two lists of one length hold the same values, in whatever order. */
  static boolean holdSameValues(Samples given, Samples recorded) {
    double[] first = Arrays.stream(given.toArray()).sorted().toArray();
    double[] second = Arrays.stream(recorded.toArray()).sorted().toArray();
    return IntStream.range(0, first.length).noneMatch(i -> differ(first[i], second[i]));
  }

  /** Whether frames are this far apart, on average. */
  static boolean hasStep(Vector times, double step) {
    return !differ(span(times) / (times.size() - 1), step);
  }

  /** Only the spans are compared, since either may count from another moment. */
  static Optional<String> ofTimes(String name, Vector given, String file, Vector recorded) {
    return isTime(given)
            && isTime(recorded)
            && recorded.size() > 1
            && differ(span(given), span(recorded))
        ? Optional.of(
            "By '%s' the series lasts %s s, but by the times of %s, %s s. The given one is used."
                .formatted(name, rounded(span(given)), file, rounded(span(recorded))))
        : Optional.empty();
  }

  private static boolean isTime(Vector grid) {
    return grid.unit().isStated() && grid.unit().fits(Unit.SECOND);
  }

  private static double span(Vector times) {
    return times.get(times.size() - 1) - times.get(0);
  }

  private static double rounded(double seconds) {
    return Math.round(100 * seconds) / 100.0;
  }

  private static boolean differ(double given, double recorded) {
    return Math.abs(given - recorded) > TOLERANCE * Math.abs(recorded);
  }
}
