package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Digits;

/** A map of how long after its frame's time each voxel was acquired. */
final class SliceOffsets implements Process {
  static final Quantity OFFSET = Q.OTHER_GENERAL.unlisted("slice-time", "Time within a frame", "s");
  static final In<Vector> SLICE_TIMES =
      In.vector("slice_times", OFFSET).describedAs("each slice's time after that of its frame");
  static final String REFERENCE =
      "Sladky R, Friston KJ, Tröstl J, et al. Slice-timing effects and their correction in"
          + " functional MRI. NeuroImage 2011;58:588-594.";
  // Times on record are rounded, so a frame may seem a little shorter than its slices take.
  private static final double ROUNDING = 1.05;
  private static final In<Image> DATA =
      In.image("data", Q.DATA).over(Q.TIME).allowingMissing().describedAs("dynamic series");
  private static final In<Scalar> AXIS =
      In.scalar("axis", Q.INDEX)
          .whole()
          .within(0, 2)
          .orElse(2)
          .describedAs("axis across the slices, counted from 0");
  private static final Out<Image> MAP = Out.of("offset", OFFSET, Image.class);

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.999/slice-offsets", DATA, SLICE_TIMES, AXIS, MAP)
        .named("Each voxel's time within a frame")
        .describedAs("Gives each voxel the time of its slice. One time stands for all slices.")
        .citing(REFERENCE);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Geometry geometry = in.get(DATA).geometry();
    Vector times = in.get(SLICE_TIMES);
    int axis = in.integer(AXIS);
    int slices = new int[] {geometry.nx(), geometry.ny(), geometry.nz()}[axis];
    int stride = new int[] {1, geometry.nx(), geometry.nx() * geometry.ny()}[axis];
    if (times.size() != slices && times.size() != 1) {
      throw new InputException(
          SLICE_TIMES.name(),
          "there are " + times.size() + " for " + slices + " slices",
          "Give one for each slice");
    }
    in.get(DATA).grid().ifPresent(frames -> requireWithinFrame(times, frames));
    out.set(
        MAP,
        Image.ofScalars(geometry, Unit.SECOND, voxel -> times.get(voxel / stride % times.size())));
  }

  private static void requireWithinFrame(Vector times, Vector frames) {
    double[] sorted = Arrays.stream(times.toArray()).sorted().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    double longest =
        IntStream.range(1, frames.size())
            .mapToDouble(i -> frames.get(i) - frames.get(i - 1))
            .max()
            .orElse(span);
    if (span > ROUNDING * longest) {
      throw new InputException(
          SLICE_TIMES.name(),
          "the slices take %s, but the frames are only %s apart"
              .formatted(
                  Digits.format(span, Unit.SECOND, 3), Digits.format(longest, Unit.SECOND, 3)),
          "Check the frame times, or give slice_times=\"0 s\" to do without the slices' times");
    }
  }
}
