package org.perfusionlexicon.pipeline.internal.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;
import org.perfusionlexicon.support.Storage;

/** How far the maps of two runs differ, as a whole and in each region. */
public final class RunComparison {
  private static final String SUFFIX = ".nii.gz";
  // These hold labels, whose differences are no amounts.
  private static final String LABELS = "(status|flags|choice|model|.*_mask)\\.nii\\.gz";
  private static final int MOST_REGIONS = 1000;
  private static final int BLOCK = 4096;

  /**
   * One map in one region. The medians are of the voxels that have a value in both runs.
   *
   * @param unpaired how many voxels have a value in one run only
   * @param absolute95 the size of difference that 95 % of the voxels stay within
   */
  public record Row(
      String map,
      String unit,
      String region,
      int voxels,
      int unpaired,
      double medianA,
      double medianB,
      double medianDifference,
      double absolute95) {}

  private final RunRecord a;
  private final RunRecord b;
  private final Storage storage;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** Compares them, by the label image given or else by the {@code regions} of either run. */
  public RunComparison(RunRecord a, RunRecord b, Optional<Path> labels, Storage storage) {
    this.a = a;
    this.b = b;
    this.storage = storage;
    noteInputs();
    Map<String, int[]> regions = Map.of();
    for (String file : a.root().section("results").keySet()) {
      if (!file.matches("[\\w-]+\\.nii\\.gz")
          || file.matches(LABELS)
          || !b.root().section("results").containsKey(file)) {
        continue;
      }
      Optional<List<Image>> pair = pair(file);
      if (pair.isPresent() && pair.get().get(0).frames() == 1) {
        regions = regions.isEmpty() ? regions(labels, pair.get().get(0).geometry()) : regions;
        compare(file.replace(SUFFIX, ""), pair.get().get(0), pair.get().get(1), regions);
      }
    }
  }

  /** Gives a row for each map and region. */
  public List<Row> rows() {
    return List.copyOf(rows);
  }

  /** What the reader should know of the inputs, and of maps that were not compared. */
  public List<String> notes() {
    return notes.stream().distinct().toList();
  }

  private void noteInputs() {
    Map<String, Doc> theirs = b.root().section("inputs");
    List<String> changed =
        a.root().section("inputs").entrySet().stream()
            .filter(
                input ->
                    !input
                        .getValue()
                        .textAt("sha256")
                        .equals(
                            theirs.getOrDefault(input.getKey(), input.getValue()).textAt("sha256")))
            .map(Map.Entry::getKey)
            .toList();
    if (!changed.isEmpty()) {
      notes.add("The runs read different data as " + Words.list(changed) + ".");
    }
  }

  private Optional<List<Image>> pair(String file) {
    if (!Files.isRegularFile(a.folder().resolve(file))
        || !Files.isRegularFile(b.folder().resolve(file))) {
      notes.add(file + " is missing from a result folder, and was not compared.");
      return Optional.empty();
    }
    Image first = read(a.folder().resolve(file));
    Image second = read(b.folder().resolve(file));
    if (!first.unit().equals(second.unit()) && !first.unit().fits(second.unit())) {
      notes.add(file + " is in units that cannot be converted, and was not compared.");
      return Optional.empty();
    }
    try {
      return Optional.of(List.of(first, storage.align(second, first.geometry(), false)));
    } catch (InputException otherGrid) {
      notes.add("The maps are on different grids, and were not compared.");
      return Optional.empty();
    }
  }

  private Map<String, int[]> regions(Optional<Path> given, Geometry grid) {
    Map<String, int[]> regions = new LinkedHashMap<>();
    regions.put("all", IntStream.range(0, grid.size()).toArray());
    Optional<Path> file = given.or(() -> recorded(a)).or(() -> recorded(b));
    try {
      file.ifPresent(path -> regions.putAll(labelled(path, grid)));
    } catch (InputException unusable) {
      if (given.isPresent()) {
        throw unusable;
      }
      notes.add("The runs' own regions could not be used. Give a label image on the maps' grid.");
    }
    return regions;
  }

  private Map<String, int[]> labelled(Path file, Geometry grid) {
    Image image = storage.align(read(file), grid, false);
    double[] labels = values(image, image.unit());
    Map<Long, IntStream.Builder> voxels = new TreeMap<>();
    for (int voxel = 0; voxel < labels.length; voxel++) {
      double label = Double.isNaN(labels[voxel]) ? 0 : labels[voxel];
      if (label != Math.rint(label) || image.frames() > 1 || voxels.size() > MOST_REGIONS) {
        throw new InputException(
            file.toString(),
            "it is no label image",
            "Give one volume, with a whole number for each of at most 1000 regions");
      }
      if (label != 0) {
        voxels.computeIfAbsent((long) label, key -> IntStream.builder()).add(voxel);
      }
    }
    Map<String, int[]> regions = new LinkedHashMap<>();
    voxels.forEach((label, list) -> regions.put(label.toString(), list.build().toArray()));
    return regions;
  }

  private static Optional<Path> recorded(RunRecord run) {
    return Optional.ofNullable(run.plan().inputs().get("regions"))
        .map(keys -> run.folder().resolve(keys.textAt("default")));
  }

  private void compare(String map, Image first, Image second, Map<String, int[]> regions) {
    Unit unit = first.unit();
    double[] x = values(first, unit);
    double[] y = values(second, unit);
    regions.forEach(
        (region, voxels) -> {
          int[] both =
              Arrays.stream(voxels)
                  .filter(v -> Double.isFinite(x[v]) && Double.isFinite(y[v]))
                  .toArray();
          long unpaired =
              Arrays.stream(voxels)
                  .filter(v -> Double.isFinite(x[v]) != Double.isFinite(y[v]))
                  .count();
          rows.add(
              new Row(
                  map,
                  unit.isPlain() ? "" : unit.toString(),
                  region,
                  both.length,
                  (int) unpaired,
                  quantile(both, v -> x[v], 0.5),
                  quantile(both, v -> y[v], 0.5),
                  quantile(both, v -> y[v] - x[v], 0.5),
                  quantile(both, v -> Math.abs(y[v] - x[v]), 0.95)));
        });
  }

  /** Interpolates between the sorted values; NaN if there are none. */
  private static double quantile(int[] voxels, IntToDoubleFunction value, double share) {
    double[] sorted = Arrays.stream(voxels).mapToDouble(value).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : Quantiles.interpolatedOfSorted(sorted, share);
  }

  private Image read(Path file) {
    return storage.read(file.toString(), List.of()).image();
  }

  private static double[] values(Image image, Unit unit) {
    double[] values = new double[image.geometry().size()];
    for (int start = 0; start < values.length; start += BLOCK) {
      double[][] read =
          image.read(IntStream.range(start, Math.min(start + BLOCK, values.length)).toArray());
      for (int i = 0; i < read.length; i++) {
        values[start + i] = unit.fromCoherent(read[i][0]);
      }
    }
    return values;
  }
}
