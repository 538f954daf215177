package org.perfusionlexicon.motion.internal.process;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Resampling;

/** Brings a mask from the frame that it was drawn on to the first. */
final class FollowMask implements Process {
  private static final In<Mask> MASK = In.mask("mask", Q.BINARY_MASK);
  private static final In<Scalar> FRAME =
      In.count("frame", MotionPorts.FRAME).describedAs("the frame that the mask was drawn on");
  private static final Out<Mask> MOVED = Out.of("mask", Q.BINARY_MASK, Mask.class);

  @Override
  public Signature signature() {
    return Signature.of("G.MI1.999/follow-mask", MASK, MotionPorts.GIVEN_TRANSFORMS, FRAME, MOVED)
        .named("Mask that follows the motion")
        .describedAs(
            "Brings a mask from the frame that it was drawn on to the first frame. A voxel is"
                + " inside if the voxel nearest to its place in that frame is.")
        .citing(MotionPorts.OWN)
        .departing(MotionPorts.NO_GROUP);
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature().with(MOVED.withQuantity(setup.quantity(MASK)));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Mask mask = in.get(MASK);
    Grid grid = MotionPorts.gridOf(mask.toImage());
    Motion motion = Motion.of(in.get(MotionPorts.GIVEN_TRANSFORMS), grid);
    float[] drawn = new float[grid.size()];
    mask.voxels().forEach(voxel -> drawn[voxel] = 1);
    float[] parameters = motion.parameters(MotionPorts.index(in.integer(FRAME), motion));
    float[] moved =
        Resampling.NEAREST.apply(grid, drawn, motion.model().on(grid).positions(parameters));
    out.set(MOVED, Mask.of(mask.geometry(), voxel -> moved[voxel] > 0));
  }
}
