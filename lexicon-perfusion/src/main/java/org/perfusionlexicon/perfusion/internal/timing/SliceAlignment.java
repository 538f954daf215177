package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * Brings a tissue curve from the times of its slice to those of the AIF, for methods that need both
 * on one grid. The tissue is interpolated, and not the AIF, because it is the smoother of the two.
 */
final class SliceAlignment implements Process {
  private static final In<Curve> DATA = In.curve("data", Q.DATA).over(Q.TIME);
  private static final In<Scalar> OFFSET =
      In.scalar("offset", SliceOffsets.OFFSET).describedAs("this voxel's time within a frame");
  private static final In<Curve> AIF =
      In.curve("aif", Q.DATA).over(Q.TIME).describedAs("the AIF, for its times");
  private static final Out<Curve> ALIGNED =
      Out.curve("curve", Q.DATA).withUnit(UnitRule.unitOf(DATA));
  private static final Memo<Target> TARGET = Memo.perThread(Target::new);

  /** The times to go to, and the last slice's way to them, which the next voxel may share. */
  private static final class Target {
    final Vector times;
    double lastOffset;
    TimeShift last;

    Target(Inputs in) {
      Vector frames = Grids.requireAscending(in.grid(DATA), "the tissue");
      Vector arterial = Grids.requireAscending(in.grid(AIF), "the AIF");
      double offset =
          DoubleStream.concat(
                  DoubleStream.of(0), Arrays.stream(in.get(SliceOffsets.SLICE_TIMES).toArray()))
              .boxed()
              .min(Comparator.comparingDouble(time -> mismatch(frames, time, arterial)))
              .orElseThrow();
      times = TimeShift.later(frames, offset);
      last = new TimeShift(frames, lastOffset, times);
    }
  }

  @Override
  public Signature signature() {
    return Signature.of(
            "P.EX1.999/align-slices", DATA, OFFSET, SliceOffsets.SLICE_TIMES, AIF, ALIGNED)
        .named("Slice-time correction")
        .describedAs(
            "Interpolates a curve, by the polynomial through the six nearest frames, to the times"
                + " of the slice whose frames best coincide with the AIF's samples.")
        .citing(SliceOffsets.REFERENCE);
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature().with(ALIGNED.withQuantity(setup.quantity(DATA)));
  }

  /** How far in all the frames, when so much later, lie from the nearest of some samples. */
  private static double mismatch(Vector frames, double offset, Vector samples) {
    double sum = 0;
    for (int i = 0; i < frames.size(); i++) {
      double time = frames.get(i) + offset;
      int below = Math.max(Grids.floor(samples, time), 0);
      int above = Math.min(below + 1, samples.size() - 1);
      sum += Math.min(Math.abs(time - samples.get(below)), Math.abs(time - samples.get(above)));
    }
    return sum;
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Target target = in.get(TARGET);
    Curve data = in.get(DATA);
    double offset = in.number(OFFSET);
    if (target.lastOffset != offset) {
      target.lastOffset = offset;
      target.last = new TimeShift(data.grid(), offset, target.times);
    }
    out.set(ALIGNED, target.last.apply(data.toArray()), target.times);
  }
}
