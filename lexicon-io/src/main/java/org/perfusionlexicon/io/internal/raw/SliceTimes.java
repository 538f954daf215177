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

  /**
   * Why these cannot be the times of an image's slices; empty if they can.
   *
   * @param step the shortest time between volumes, or NaN
   */
  public Optional<String> misfit(Geometry geometry, double step) {
    int slices = List.of(geometry.nx(), geometry.ny(), geometry.nz()).get(axis);
    double[] sorted = Arrays.stream(offsets).sorted().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    if (slices != offsets.length) {
      return Optional.of("there are " + offsets.length + " of them for " + slices + " slices");
    }
    return span > 1.01 * step
        ? Optional.of(
            "they span "
                + Faults.number(span)
                + " s, but a frame lasts "
                + Faults.number(step)
                + " s")
        : Optional.empty();
  }

  /** Whether the two give each slice the same time, to a hundredth of a second. */
  public boolean matches(SliceTimes other) {
    return axis == other.axis
        && offsets.length == other.offsets.length
        && IntStream.range(0, offsets.length)
            .allMatch(i -> Math.abs(offsets[i] - other.offsets[i]) < 0.01);
  }
}
