package org.perfusionlexicon.io.internal.dicom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.io.internal.raw.Clock;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.numerics.Vectors;

/** Sorts the slices of one series and one echo into volumes: by position, then by time. */
final class Volumes {
  private static final double SAME_PLACE_MM = 0.05;

  private final String place;
  private final Slice first;
  // The slices at each position, in order along the normal.
  private final List<List<Slice>> stacks = new ArrayList<>();

  private Volumes(String place, List<Slice> slices) {
    this.place = place;
    first = slices.get(0);
    if (!slices.stream().allMatch(first::isParallelTo)) {
      throw new InputException(
          place,
          "its images differ in size or orientation, as a localizer's do",
          "Pick another series, or put one stack's files in a folder of their own");
    }
    double last = Double.NaN;
    for (Slice slice : slices.stream().sorted(Comparator.comparingDouble(this::depth)).toList()) {
      if (!(depth(slice) - last < SAME_PLACE_MM)) {
        stacks.add(new ArrayList<>());
        last = depth(slice);
      }
      stacks.get(stacks.size() - 1).add(slice);
    }
  }

  /** The volumes in order, each with its slices in order. */
  static List<List<Slice>> of(String place, List<Slice> slices) {
    Volumes volumes = new Volumes(place, slices);
    volumes.checkSpacing();
    volumes.sortInTime();
    volumes.checkCounts();
    return IntStream.range(0, volumes.stacks.get(0).size())
        .mapToObj(t -> volumes.stacks.stream().map(stack -> stack.get(t)).toList())
        .toList();
  }

  /** The step from one slice of a volume to the next. */
  static double[] step(List<Slice> volume) {
    Slice start = volume.get(0);
    return volume.size() == 1
        ? Affines.scaled(start.normal, start.thickness())
        : Affines.scaled(
            Affines.moved(volume.get(volume.size() - 1).origin, start.origin, -1),
            1.0 / (volume.size() - 1));
  }

  /** Whether two volumes have the same voxels. */
  static boolean coincide(List<Slice> a, List<Slice> b) {
    return a.size() == b.size()
        && a.get(0).isParallelTo(b.get(0))
        && IntStream.range(0, a.size())
            .allMatch(
                z ->
                    Affines.distance(a.get(z).origin, b.get(z).origin)
                        < 0.1 * Affines.length(a.get(0).across));
  }

  private double depth(Slice slice) {
    return Vectors.dot(slice.origin, first.normal);
  }

  private void checkSpacing() {
    List<Slice> volume = stacks.stream().map(stack -> stack.get(0)).toList();
    double[] gaps =
        IntStream.range(1, volume.size())
            .mapToDouble(z -> depth(volume.get(z)) - depth(volume.get(z - 1)))
            .toArray();
    double least = Arrays.stream(gaps).min().orElse(0);
    for (int z = 0; z < gaps.length; z++) {
      if (gaps[z] > 1.1 * least + SAME_PLACE_MM) {
        throw new InputException(
            place,
            "there is a gap of "
                + Faults.number(gaps[z])
                + " mm after slice "
                + (z + 1)
                + " (at "
                + Faults.number(depth(volume.get(z)))
                + " mm), where others are "
                + Faults.number(least)
                + " mm apart",
            "If a file is missing, copy the series again; uneven slices must be resampled");
      }
    }
    double[] step = step(volume);
    for (int z = 0; z < stacks.size(); z++) {
      double[] expected = Affines.moved(volume.get(0).origin, step, z);
      if (stacks.get(z).stream()
          .anyMatch(
              slice ->
                  Affines.distance(slice.origin, expected)
                      > 0.25 * Affines.length(first.across) + SAME_PLACE_MM)) {
        throw new InputException(
            place,
            "the images of slice " + (z + 1) + " do not line up with the rest",
            "Convert the folder with dcm2niix and resample it to one grid");
      }
    }
  }

  /**
   * Goes by the first key that tells apart the images at every position. Names of files never
   * count.
   */
  private void sortInTime() {
    List<ToDoubleFunction<Slice>> keys = new ArrayList<>();
    keys.add(Volumes::temporalIndex);
    for (Stamp stamp : Stamp.values()) {
      ToDoubleFunction<Slice> key = slice -> stamp.seconds(slice, first);
      if (stamp != Stamp.CONTENT
          && stacks.stream()
              .allMatch(
                  stack ->
                      Stamp.areFrameTimes(stack.stream().mapToDouble(key).sorted().toArray()))) {
        keys.add(key);
      }
    }
    keys.add(Setting.FLIP_ANGLE::of);
    keys.add(Setting.INVERSION_TIME::of);
    keys.add(slice -> slice.attributes.number(Tag.ACQUISITION_NUMBER));
    keys.add(Slice::order);
    keys.add(slice -> Stamp.CONTENT.seconds(slice, first));
    ToDoubleFunction<Slice> order =
        keys.stream()
            .filter(
                key ->
                    stacks.stream()
                        .allMatch(
                            stack ->
                                Clock.rises(stack.stream().mapToDouble(key).sorted().toArray())))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        "images at one position have the same time and number, so their order is"
                            + " unknown",
                        "Remove duplicate files, or export the series again"));
    stacks.forEach(stack -> stack.sort(Comparator.comparingDouble(order)));
  }

  static double temporalIndex(Slice slice) {
    return slice.attributes.number(Tag.TEMPORAL_POSITION_INDEX, Tag.TEMPORAL_POSITION_IDENTIFIER);
  }

  private void checkCounts() {
    int most = stacks.stream().mapToInt(List::size).max().orElseThrow();
    for (int z = 0; z < stacks.size(); z++) {
      if (stacks.get(z).size() < most) {
        throw new InputException(
            place,
            "a file is missing: slice "
                + (z + 1)
                + " of "
                + stacks.size()
                + " (at "
                + Faults.number(depth(stacks.get(z).get(0)))
                + " mm) has "
                + stacks.get(z).size()
                + " images where others have "
                + most
                + missingInstance(),
            "Copy the whole series again");
      }
    }
  }

  private String missingInstance() {
    double[] numbers =
        stacks.stream()
            .flatMap(List::stream)
            .mapToDouble(slice -> slice.attributes.number(Tag.INSTANCE_NUMBER))
            .distinct()
            .sorted()
            .toArray();
    int[] gaps =
        IntStream.range(1, numbers.length).filter(i -> numbers[i] - numbers[i - 1] > 1).toArray();
    return gaps.length == 1
        ? ", and there is no instance " + Faults.number(numbers[gaps[0] - 1] + 1)
        : "";
  }
}
