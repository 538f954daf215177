package org.perfusionlexicon.pipeline.internal.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.run.Outcome;

/** The voxels of each region: by the label image, else the mask as one region, else all voxels. */
final class Regions {
  /** Labels that were resampled or scaled on disk are off by rounding, but not by more. */
  private static final double LABEL_TOLERANCE = 1e-3;

  private Regions() {}

  /** Each region's voxels, ascending, in the order of the labels. */
  static Map<String, int[]> of(Outcome outcome, Image status) {
    Wire labels = outcome.plan().report().get("regions");
    if (labels != null) {
      return byLabel(labels, Shown.probe(outcome, labels));
    }
    IntStream.Builder inside = IntStream.builder();
    status.scan(
        (voxel, code) -> {
          if (code[0] != Status.OUTSIDE_MASK.code()) {
            inside.add(voxel);
          }
        });
    return Map.of(outcome.plan().mask().isPresent() ? "mask" : "all", inside.build().toArray());
  }

  /** Labels are whole numbers; zero, negative values and NaN are background. */
  static Map<String, int[]> byLabel(Wire wire, Value value) {
    if (!(value instanceof Image image) || image.frames() != 1) {
      throw new InputException(
          wire.name(), "regions need one label for each voxel", "Give a 3D label image");
    }
    SortedMap<Long, IntStream.Builder> voxels = new TreeMap<>();
    image.scan(
        (voxel, values) -> {
          double label = values[0];
          if (label > LABEL_TOLERANCE) {
            if (!(Math.abs(label - Math.rint(label)) <= LABEL_TOLERANCE)) {
              throw new InputException(
                  wire.name(),
                  "it holds " + (float) label + ", which is no whole number and so no label",
                  "Give a label image, resampled by nearest neighbour if at all");
            }
            voxels.computeIfAbsent(Math.round(label), key -> IntStream.builder()).add(voxel);
          }
        });
    if (voxels.isEmpty()) {
      throw new InputException(
          wire.name(),
          "it holds no label",
          "Give an image with labels from 1, and 0 for the background");
    }
    Map<String, int[]> regions = new LinkedHashMap<>();
    voxels.forEach((label, members) -> regions.put(label.toString(), members.build().toArray()));
    return regions;
  }
}
