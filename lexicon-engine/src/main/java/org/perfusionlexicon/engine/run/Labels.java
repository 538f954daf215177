package org.perfusionlexicon.engine.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;

/** Reads a label image as regions. */
public final class Labels {
  /** Labels that were resampled or scaled on disk are off by rounding, but not by more. */
  private static final double LABEL_TOLERANCE = 1e-3;

  private Labels() {}

  /**
   * Gives each region's voxels, ascending, in the order of the labels. Labels are whole numbers;
   * zero, negative values and NaN are background.
   */
  public static Map<String, int[]> voxels(Wire wire, Value value) {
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
