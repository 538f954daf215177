package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.Locale;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Resampling;

/** Applies motion that was found in one series to a map, to labels or to another series. */
final class FollowMotion implements Process {
  private static final In<Image> DATA = In.image("data", Q.DATA).allowingMissing();
  private static final In<Scalar> FRAME =
      In.count("frame", MotionPorts.FRAME)
          .optional()
          .describedAs("the frame that a map lies on; without it, each frame follows its own");
  private static final In<Text> INTERPOLATION =
      In.choice(
              "interpolation",
              Q.OTHER_GENERAL.unlisted("interpolation", "Interpolation", ""),
              "cubic",
              "linear",
              "nearest")
          .orElse("cubic")
          .describedAs("cubic for signal, linear for maps, nearest for labels");
  private static final Out<Image> MOVED =
      Out.of("data", Q.DATA, Image.class).withUnit(UnitRule.unitOf(DATA));

  @Override
  public Signature signature() {
    return Signature.of(
            "G.MI1.999/follow-motion",
            DATA,
            MotionPorts.GIVEN_TRANSFORMS,
            FRAME,
            INTERPOLATION,
            MOVED)
        .named("Image that follows the motion")
        .describedAs(
            "Brings a map from the frame that it lies on to the first frame, or corrects a second"
                + " series by the motion of the first. What a frame did not see becomes NaN or,"
                + " with the nearest voxel's value, the label 0.")
        .citing(MotionPorts.OWN)
        .departing(MotionPorts.NO_GROUP);
  }

  @Override
  public Signature specialize(Setup setup) {
    return signature()
        .with(MOVED.withQuantity(setup.quantity(DATA)).withUnit(UnitRule.unitOf(DATA)));
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image data = in.get(DATA);
    Motion motion = Motion.of(in.get(MotionPorts.GIVEN_TRANSFORMS), MotionPorts.gridOf(data));
    if (in.find(FRAME).isPresent()) {
      float[][] same = new float[data.frames()][];
      Arrays.fill(same, motion.parameters(MotionPorts.index(in.integer(FRAME), motion)));
      motion = new Motion(motion.model(), same);
    } else if (data.frames() != motion.frames()) {
      throw new InputException(
          MotionPorts.format(
              "the image has %d volumes, but the motion is that of %d frames. Give a series of as"
                  + " many, or the frame that the image lies on.",
              data.frames(), motion.frames()));
    }
    Resampling resampling = Resampling.valueOf(in.text(INTERPOLATION).toUpperCase(Locale.ROOT));
    Workspace workspace = MemoryLimit.within(in.workspace(), data, 0);
    Frames frames = Frames.of(data, workspace);
    Correction.undo(motion, frames, resampling, workspace);
    out.set(MOVED, data.withSource(data.unit(), frames.source()));
  }
}
