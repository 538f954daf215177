package org.perfusionlexicon.io.internal.dicom;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.io.internal.raw.SliceTimes;

/** Finds when each slice of a 2D dynamic series was taken within its volume. */
final class SliceTiming {
  /** Offsets that wander by more than this between volumes, in s, are no slice times. */
  private static final double MOST_WANDER = 0.05;

  private SliceTiming() {}

  static Optional<SliceTimes> find(List<List<Slice>> volumes) {
    if (volumes.get(0).get(0).attributes.text(Tag.MR_ACQUISITION_TYPE).equals("3D")) {
      return Optional.empty();
    }
    Stream<double[][]> mosaic =
        Stream.<double[][]>of(
            volumes.stream()
                .map(volume -> volume.stream().mapToDouble(Slice::mosaicTime).toArray())
                .toArray(double[][]::new));
    Stream<double[][]> stamps =
        Arrays.stream(Stamp.values())
            .filter(stamp -> stamp != Stamp.CONTENT && !stamp.isInWholeSeconds(volumes))
            .map(stamp -> stamp.seconds(volumes));
    return Stream.concat(mosaic, stamps).flatMap(times -> offsets(times).stream()).findFirst();
  }

  /**
   * The offsets that most volumes agree on. Some sequences stamp their first volume wrongly, so a
   * tie goes to the later one.
   */
  private static Optional<SliceTimes> offsets(double[][] times) {
    List<double[]> offsets = Arrays.stream(times).map(SliceTiming::fromEarliest).toList();
    for (double[] usual : List.of(offsets.get(times.length / 2), offsets.get(times.length - 1))) {
      long agreeing = offsets.stream().filter(other -> agree(usual, other)).count();
      if (2 * agreeing >= times.length) {
        return SliceTimes.of(2, usual);
      }
    }
    return Optional.empty();
  }

  private static double[] fromEarliest(double[] times) {
    double earliest = Arrays.stream(times).min().orElseThrow();
    return Arrays.stream(times).map(time -> Math.rint(1e6 * (time - earliest)) / 1e6).toArray();
  }

  private static boolean agree(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(z -> Math.abs(a[z] - b[z]) <= MOST_WANDER);
  }
}
