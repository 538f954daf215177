package org.perfusionlexicon.engine.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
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

  /** Gives the labels that occur, ascending. A file that is no label image is refused. */
  public static long[] distinct(Wire wire, Value value) {
    SortedSet<Long> labels = new TreeSet<>();
    scan(wire, value, (voxel, label) -> labels.add(label));
    return labels.stream().mapToLong(Long::longValue).toArray();
  }

  /** Gives each region's voxels, ascending, in the order of the labels. */
  public static Map<String, int[]> voxels(Wire wire, Value value) {
    SortedMap<Long, IntStream.Builder> voxels = new TreeMap<>();
    scan(
        wire,
        value,
        (voxel, label) -> voxels.computeIfAbsent(label, key -> IntStream.builder()).add(voxel));
    Map<String, int[]> regions = new LinkedHashMap<>();
    voxels.forEach((label, members) -> regions.put(label.toString(), members.build().toArray()));
    return regions;
  }

  /** The label that a number stands for. Zero, negative values and NaN are the background, 0. */
  public static long of(double number) {
    return number > LABEL_TOLERANCE ? Math.round(number) : 0;
  }

  private interface Visitor {
    void visit(int voxel, long label);
  }

  private static void scan(Wire wire, Value value, Visitor visitor) {
    if (!(value instanceof Image image) || image.frames() != 1) {
      throw new InputException(
          wire.name(), "regions need one label for each voxel", "Give a 3D label image");
    }
    boolean[] found = {false};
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
            found[0] = true;
            visitor.visit(voxel, of(label));
          }
        });
    if (!found[0]) {
      throw new InputException(
          wire.name(),
          "it holds no label",
          "Give an image with labels from 1, and 0 for the background");
    }
  }
}
