package org.perfusionlexicon.io.internal.raw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;

/** How long after its volume's time each slice was taken, in s, along one axis of the image. */
public final class SliceTimes {
  private final int axis;
  private final double[] offsets;

  private SliceTimes(int axis, double[] offsets) {
    this.axis = axis;
    this.offsets = offsets;
  }

  /** The times, unless all slices share one or some are unknown. */
  public static Optional<SliceTimes> of(int axis, double[] offsets) {
    return Arrays.stream(offsets).allMatch(Double::isFinite)
            && Arrays.stream(offsets).anyMatch(offset -> offset != offsets[0])
        ? Optional.of(new SliceTimes(axis, offsets))
        : Optional.empty();
  }

  /** The times along a BIDS direction, such as {@code k}; {@code k-} lists the last slice first. */
  public static Optional<SliceTimes> along(String direction, double[] offsets) {
    int last = offsets.length - 1;
    return of(
        direction.startsWith("i") ? 0 : direction.startsWith("j") ? 1 : 2,
        direction.endsWith("-")
            ? IntStream.rangeClosed(0, last).mapToDouble(i -> offsets[last - i]).toArray()
            : offsets);
  }

  public int axis() {
    return axis;
  }

  public double[] offsets() {
    return offsets.clone();
  }

  /** Whether there is a time for each of the image's slices. A warning says so if there is not. */
  public boolean fits(Geometry geometry, String place, List<String> warnings) {
    int slices = List.of(geometry.nx(), geometry.ny(), geometry.nz()).get(axis);
    if (slices != offsets.length) {
      warnings.add(
          place
              + ": SliceTiming has "
              + offsets.length
              + " values but the image has "
              + slices
              + " slices, so it is not used. Give one time for each slice.");
    }
    return slices == offsets.length;
  }
}
