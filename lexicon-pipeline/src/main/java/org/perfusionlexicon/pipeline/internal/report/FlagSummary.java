package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.perfusionlexicon.engine.run.Flags;

/** The flags of a run as the page wants them. */
final class FlagSummary {
  // A layer has 16 bits for each voxel, so the bits of the flags are split over two.
  private static final int BITS_IN_LAYER = 12;

  private FlagSummary() {}

  /** Each flag that occurs, in the order of the summary. */
  static List<Map<String, Object>> of(Flags flags) {
    return flags.counts().entrySet().stream()
        .map(
            entry ->
                Plain.object(
                    "name", entry.getKey().name(),
                    "kind", entry.getKey().kind().name().toLowerCase(Locale.ROOT),
                    "fails", entry.getKey().status().isFailure(),
                    "bit", flags.bit(entry.getKey()),
                    "count", entry.getValue()))
        .toList();
  }

  /** The lower and the upper bits of each voxel; none if no flag occurs. */
  static List<Layer> layers(Flags flags) {
    return flags
        .map()
        .filter(map -> !flags.counts().isEmpty())
        .map(
            map ->
                List.of(
                    new Layer(
                        "flags",
                        "lower",
                        map,
                        bits -> (char) ((int) bits[0] % (1 << BITS_IN_LAYER))),
                    new Layer(
                        "flags", "upper", map, bits -> (char) ((int) bits[0] >> BITS_IN_LAYER))))
        .orElse(List.of());
  }

  /** The bits of some curves of a table. */
  static List<Integer> bits(Flags flags, int[] curves) {
    return flags.map().stream()
        .flatMap(map -> Arrays.stream(map.read(curves)))
        .map(row -> (int) row[0])
        .toList();
  }
}
