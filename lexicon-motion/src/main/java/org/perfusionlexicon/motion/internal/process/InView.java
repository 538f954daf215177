package org.perfusionlexicon.motion.internal.process;

import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;

/** Passes a corrected curve on, and flags its voxel if that left the field of view. */
final class InView implements Process {
  private static final Flag LEFT =
      new Flag("left the field of view", Flag.Kind.SERIOUS, Status.PARTLY_UNDEFINED);
  private static final Flag LOST = new Flag(LEFT.name(), Flag.Kind.SERIOUS, Status.NOT_FINITE);
  private static final In<Text> UNSEEN =
      In.choice(
              "unseen",
              Q.OTHER_GENERAL.unlisted("unseen", "Treatment of voxels that left the view", ""),
              "keep",
              "fail")
          .orElse("keep")
          .describedAs("whether such a voxel keeps its other frames, or has no result");
  private static final In<Samples> SIGNAL = In.samples("signal", Q.SIGNAL).allowingMissing();
  private static final In<Scalar> OUTSIDE = In.scalar("outside", MotionPorts.OUTSIDE);
  private static final Out<Samples> SEEN =
      Out.samples("signal", Q.SIGNAL).withUnit(UnitRule.unitOf(SIGNAL));

  @Override
  public Signature signature() {
    return Signature.of("G.SE2.999/field-of-view", SIGNAL, OUTSIDE, UNSEEN, SEEN)
        .named("Flag for voxels that left the field of view")
        .describedAs(
            "Passes a motion-corrected curve on unchanged, and flags its voxel if some frame did"
                + " not see it. The curve is NaN in those frames.")
        .citing(MotionPorts.OWN);
  }

  @Override
  public void run(Inputs in, Outputs out) {
    if (in.number(OUTSIDE) > 0) {
      out.raise(flag(in));
    }
    out.set(SEEN, in.get(SIGNAL));
  }

  private static Flag flag(Inputs in) {
    return in.text(UNSEEN).equals("fail") ? LOST : LEFT;
  }

  @Override
  public void runBlock(Block block) {
    double[][] frames = block.rows(SIGNAL).orElse(null);
    double[][] outside = block.rows(OUTSIDE).orElse(null);
    if (frames == null || outside == null) {
      Process.super.runBlock(block);
      return;
    }
    block.set(SEEN, block.in(0).get(SIGNAL), frames);
    Flag flag = flag(block.in(0));
    for (int voxel = 0; voxel < block.size(); voxel++) {
      if (outside[0][voxel] > 0) {
        block.raise(voxel, flag);
      }
    }
  }
}
