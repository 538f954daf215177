package org.perfusionlexicon.engine.resolve;

import java.util.TreeSet;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.Digits;

/** The positive values that a mask or a label image holds. */
final class MaskValues {
  // Labels that were scaled on disk are off by rounding, but not by more.
  private static final double ROUNDING = 1e-3;
  private static final int MOST_LABELS = 1 << 16;
  private static final int LABELS_SHOWN = 8;

  private final TreeSet<Long> labels = new TreeSet<>();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = 0;
  private double previous = 0;
  private boolean fractions;
  private int count;

  private MaskValues() {}

  static MaskValues of(Image image, String name) {
    if (image.frames() != 1) {
      throw new InputException(
          "'%s' has %d volumes, but a mask has one. Give a 3D image."
              .formatted(name, image.frames()));
    }
    MaskValues values = new MaskValues();
    image.scan((voxel, value) -> values.add(value[0]));
    return values;
  }

  private void add(double value) {
    if (!(value > 0)) {
      return;
    }
    count++;
    if (value != previous) {
      previous = value;
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
      fractions |= Math.abs(value - Math.rint(value)) > ROUNDING || labels.size() >= MOST_LABELS;
      if (!fractions && value > ROUNDING) {
        labels.add(Math.round(value));
      }
    }
  }

  /** The number of positive voxels. */
  int count() {
    return count;
  }

  double highest() {
    return highest;
  }

  /** Whether all positive voxels have one value, be that 1 or 255. */
  boolean isBinary() {
    return lowest >= (1 - ROUNDING) * highest && labels.size() <= 1;
  }

  boolean hasFractions() {
    return fractions;
  }

  /** Whether it holds several labels and nothing else. */
  boolean hasLabels() {
    return !fractions && labels.size() > 1;
  }

  boolean hasLabel(double label) {
    return labels.contains((long) label);
  }

  long firstLabel() {
    return labels.first();
  }

  @Override
  public String toString() {
    if (count == 0) {
      return "nothing above 0";
    }
    if (fractions || lowest <= ROUNDING) {
      return "values from "
          + Digits.format(lowest, Unit.ONE, 3)
          + " to "
          + Digits.format(highest, Unit.ONE, 3);
    }
    return labels.size() > LABELS_SHOWN
        ? labels.size() + " labels from " + labels.first() + " to " + labels.last()
        : (labels.size() > 1 ? "the labels " : "only the label ")
            + labels.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
