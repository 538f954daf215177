package org.perfusionlexicon.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.perfusionlexicon.audit.compare.Contrast;
import org.perfusionlexicon.engine.document.Json;
import org.perfusionlexicon.pipeline.internal.compare.RunComparison;

/** How two analyses differ, each being a run, a pipeline or a paper. */
public final class Comparison {
  private static final String ROW = "%-16s %-14s %-7s %9s %9s %11s %11s %11s %11s";

  /**
   * A method or a setting that differs.
   *
   * @param item an item of the checklist, or a method or setting by its code
   * @param a what the first has for it, which may be "not found"
   */
  public record Difference(String item, String a, String b) {}

  /**
   * How one map differs in one region. The figures are of the voxels with a value in both runs.
   *
   * @param region {@code all}, or a label
   * @param unpaired how many voxels have a value in one run only
   * @param medianDifference the median of the second run's value less the first's
   * @param absolute95 the size of difference that 95 % of the voxels stay within
   */
  public record MapDifference(
      String map,
      String unit,
      String region,
      int voxels,
      int unpaired,
      double medianA,
      double medianB,
      double medianDifference,
      double absolute95) {}

  private final List<Difference> differences;
  private final List<MapDifference> maps;
  private final List<String> notes;

  Comparison(List<Contrast> contrasts, Optional<RunComparison> runs, List<String> caveats) {
    differences =
        contrasts.stream().map(one -> new Difference(one.item(), one.a(), one.b())).toList();
    maps =
        runs.map(RunComparison::rows).orElse(List.of()).stream()
            .map(
                row ->
                    new MapDifference(
                        row.map(),
                        row.unit(),
                        row.region(),
                        row.voxels(),
                        row.unpaired(),
                        row.medianA(),
                        row.medianB(),
                        row.medianDifference(),
                        row.absolute95()))
            .toList();
    List<String> all = new ArrayList<>(caveats);
    runs.ifPresent(compared -> all.addAll(compared.notes()));
    notes = all.stream().distinct().toList();
  }

  /** Whether no method or setting differs. The data, and so the maps, still may. */
  public boolean isSame() {
    return differences.isEmpty();
  }

  /** The methods and settings that differ, those of the checklist first. */
  public List<Difference> differences() {
    return differences;
  }

  /** For two runs on one grid, each map that both have, as a whole and by region; else none. */
  public List<MapDifference> maps() {
    return maps;
  }

  /** What was assumed or could not be compared, and which inputs of two runs differ. */
  public List<String> notes() {
    return notes;
  }

  /** What {@code lexicon diff} prints. */
  public String text() {
    List<String> lines = new ArrayList<>();
    differences.forEach(
        one -> lines.addAll(List.of(one.item(), "  A: " + one.a(), "  B: " + one.b())));
    lines.add(
        isSame()
            ? "No method or setting differs."
            : differences.size() + (differences.size() == 1 ? " difference." : " differences."));
    if (!maps.isEmpty()) {
      lines.add("");
      lines.add(
          ROW.formatted(
              "Map",
              "Unit",
              "Region",
              "Voxels",
              "Unpaired",
              "Median A",
              "Median B",
              "Median B-A",
              "95 % |B-A|"));
      maps.forEach(map -> lines.add(row(map)));
    }
    notes.forEach(note -> lines.add("note: " + note));
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cntrl}+", " "))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String row(MapDifference map) {
    return ROW.formatted(
        map.map(),
        map.unit(),
        map.region(),
        map.voxels(),
        map.unpaired(),
        figure(map.medianA()),
        figure(map.medianB()),
        figure(map.medianDifference()),
        figure(map.absolute95()));
  }

  private static String figure(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.3g", value);
  }

  /** What {@code lexicon diff --format json} prints. */
  public String json() {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put(
        "differences",
        differences.stream().map(one -> object("item a b", one.item(), one.a(), one.b())).toList());
    root.put(
        "maps",
        maps.stream()
            .map(
                map ->
                    object(
                        "map unit region voxels unpaired median_a median_b median_difference"
                            + " absolute_95",
                        map.map(),
                        map.unit(),
                        map.region(),
                        map.voxels(),
                        map.unpaired(),
                        map.medianA(),
                        map.medianB(),
                        map.medianDifference(),
                        map.absolute95()))
            .toList());
    root.put("notes", notes);
    return Json.pretty(root);
  }

  private static Map<String, Object> object(String keys, Object... values) {
    Map<String, Object> object = new LinkedHashMap<>();
    String[] names = keys.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      object.put(names[i], values[i]);
    }
    return object;
  }
}
