package org.perfusionlexicon.pipeline.internal.record;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.engine.run.Flags;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.support.Storage;

/** Writes every remark on the voxels: as a map of bits, or as words for a table's curves. */
final class FlagWriter {
  private FlagWriter() {}

  static void write(Outcome outcome, Storage storage, Path folder) {
    Flags flags = outcome.flags();
    // A stored pipeline may have a result of this name, which keeps its file.
    boolean taken = outcome.results().stream().anyMatch(result -> result.name().equals("flags"));
    String name = taken ? "flags.all" : "flags";
    flags
        .map()
        .ifPresent(
            map -> {
              if (map.geometry().isTable()) {
                storage.writeTable(
                    folder.resolve(name + ".csv"),
                    List.of("curve", "flag", "kind"),
                    rows(flags, map));
              } else {
                storage.writeImage(folder.resolve(name + ".nii.gz"), map, sidecar(flags));
              }
            });
  }

  private static List<List<Object>> rows(Flags flags, Image map) {
    List<List<Object>> rows = new ArrayList<>();
    map.scan(
        (curve, bits) -> {
          for (Flag flag : flags.counts().keySet()) {
            if ((flags.bit(flag) & (int) bits[0]) != 0) {
              String words = flags.bits().containsKey(flag.name()) ? flag.name() : Flags.OTHERS;
              rows.add(List.of(map.geometry().names().get(curve), words, kind(flag)));
            }
          }
        });
    return rows.stream().distinct().toList();
  }

  private static Map<String, Object> sidecar(Flags flags) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Map<String, String> kinds = new LinkedHashMap<>();
    flags
        .counts()
        .forEach(
            (flag, count) -> {
              counts.merge(flag.name(), count, Integer::sum);
              kinds.putIfAbsent(flag.name(), kind(flag));
            });
    return Map.of(
        "Description",
        "Every remark on a voxel. Its value is the sum of the Bits that apply; 0 is none",
        "Bits",
        flags.bits(),
        "Counts",
        counts,
        "Kinds",
        kinds);
  }

  private static String kind(Flag flag) {
    return flag.kind().name().toLowerCase(Locale.ROOT);
  }
}
