package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * Times between the frames, so that a population AIF keeps its first pass however slow the scan is.
 */
final class FineTimes implements Process {
  private static final int MAX_POINTS = 1_000_000;
  // A frame that rounding made a hair longer than the step is not split.
  private static final double ROUNDING = 1e-6;
  private static final In<Vector> TIMES = In.vector("times", Q.TIME);
  private static final In<Scalar> STEP =
      In.scalar("step", Q.TIME_STEP)
          .orElse("1 s")
          .within(0.001, Double.POSITIVE_INFINITY)
          .describedAs("longest step");
  private static final In<Vector> SLICE_TIMES =
      SliceOffsets.SLICE_TIMES
          .optional()
          .describedAs("slices' times within a frame; the result then reaches the last slice");
  private static final Out<Vector> FINE = Out.of("times", Q.TIME, Vector.class);

  @Override
  public Signature signature() {
    return Signature.of("P.AE2.999/fine-times", TIMES, STEP, SLICE_TIMES, FINE)
        .named("Sampling times for a population AIF")
        .describedAs(
            "Splits each interval between frames evenly, until none is longer than the step.")
        .citing(
            "Henderson E, Rutt BK, Lee TY. Temporal sampling requirements for the tracer kinetics"
                + " modeling of breast disease. Magn Reson Imaging 1998;16:1057-1073.");
  }

  private static Vector toLastSlice(Vector frames, Vector slices) {
    double latest = Arrays.stream(slices.toArray()).max().orElseThrow();
    double[] times = Arrays.copyOf(frames.toArray(), frames.size() + 1);
    times[frames.size()] = frames.get(frames.size() - 1) + latest;
    return latest > 0 ? Vector.adopt(times, frames.unit()) : frames;
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Vector frames = Grids.requireAscending(in.get(TIMES), "the series");
    Vector times = in.find(SLICE_TIMES).map(slices -> toLastSlice(frames, slices)).orElse(frames);
    double span = times.get(times.size() - 1) - times.get(0);
    if (span / in.number(STEP) > MAX_POINTS) {
      throw new InputException(
          "the series lasts "
              + Unit.SECOND.format(span)
              + ", which is too long for steps of "
              + in.get(STEP)
              + ". Check the unit of its times, or give a longer step.");
    }
    DoubleStream.Builder fine = DoubleStream.builder().add(times.get(0));
    for (int i = 1; i < times.size(); i++) {
      double interval = times.get(i) - times.get(i - 1);
      int parts = (int) Math.ceil(interval / in.number(STEP) - ROUNDING);
      for (int part = 1; part < parts; part++) {
        fine.add(times.get(i - 1) + interval * part / parts);
      }
      fine.add(times.get(i));
    }
    out.set(FINE, Vector.adopt(fine.build().toArray(), Unit.SECOND));
  }
}
