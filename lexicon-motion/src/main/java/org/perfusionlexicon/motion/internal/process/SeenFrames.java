package org.perfusionlexicon.motion.internal.process;

import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Lanes;

/** Lets a fit use the frames that saw a voxel, by giving the others no weight. */
final class SeenFrames implements Process {
  private static final Flag PARTLY_SEEN =
      new Flag("fitted without its missing frames", Flag.Kind.MINOR, Status.OK);
  private static final In<Curve> SIGNAL =
      In.curve("signal", Q.SIGNAL).over(Q.TIME).allowingMissing();
  private static final In<Vector> GIVEN =
      In.vector("weights", Q.DATA_WEIGHTS)
          .optional()
          .describedAs("weights of all frames; 1 if not given");
  private static final Out<Curve> WHOLE =
      Out.curve("signal", Q.SIGNAL).withUnit(UnitRule.unitOf(SIGNAL));
  private static final Out<Vector> WEIGHTS = Out.of("weights", Q.DATA_WEIGHTS, Vector.class);

  @Override
  public Signature signature() {
    return Signature.of("P.EX1.999/seen-frames", SIGNAL, GIVEN, WHOLE, WEIGHTS)
        .named("Leave out the frames that did not see a voxel")
        .describedAs(
            "Gives a weight of zero to each frame in which the voxel is NaN. So that the curve can"
                + " be converted, such a frame repeats the last that was seen. A voxel fails if"
                + " its first frame is missing, or over three quarters of all.")
        .citing(MotionPorts.OWN);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve signal = in.get(SIGNAL);
    double[] values = signal.toArray();
    double[] weights =
        in.find(GIVEN).map(Vector::toArray).orElseGet(() -> Lanes.filled(1, values.length));
    if (weights.length != values.length) {
      throw new InputException(
          "weights",
          "there are " + weights.length + " for " + values.length + " frames",
          "Give one for each frame");
    }
    int missing = 0;
    for (int frame = 1; frame < values.length; frame++) {
      if (!Double.isFinite(values[frame])) {
        // An earlier value keeps contrast out of the baseline, as interpolation would not.
        values[frame] = values[frame - 1];
        weights[frame] = 0;
        missing++;
      }
    }
    if (!Double.isFinite(values[0]) || 4 * missing > 3 * values.length) {
      out.flag(Status.NOT_FINITE);
      return;
    }
    if (missing > 0) {
      out.raise(PARTLY_SEEN);
    }
    out.set(WHOLE, values, signal.grid());
    out.set(WEIGHTS, Vector.adopt(weights, Unit.ONE));
  }
}
