package org.perfusionlexicon.perfusion.internal.aif;

import java.util.BitSet;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;

/**
 * The frames in which an AIF's voxels were saturated.
 *
 * @param frames counted from 0
 * @param voxels how many voxels have such a frame
 */
record SaturatedFrames(BitSet frames, int voxels) {
  static final Quantity QUANTITY = Q.OTHER_SIGNAL.unlisted("saturated", "Saturated frames", "1");
  static final In<Image> PORT =
      In.image("saturated", QUANTITY)
          .allowingMissing()
          .optional()
          .describedAs("1 in each frame whose signal was saturated, to warn of");

  private static final int MOST_NAMED = 8;

  /** Finds them among some voxels; there are none if the port is unbound. */
  static SaturatedFrames among(Mask mask, Inputs in) {
    BitSet frames = new BitSet();
    BitSet voxels = new BitSet();
    in.find(PORT)
        .ifPresent(
            image ->
                image.scan(
                    mask,
                    (voxel, marks) -> {
                      for (int frame = 0; frame < marks.length; frame++) {
                        if (marks[frame] > 0) {
                          frames.set(frame);
                          voxels.set(voxel);
                        }
                      }
                    }));
    return new SaturatedFrames(frames, voxels.cardinality());
  }

  /** Warns, if any of the voxels that an AIF is the mean of had to be bridged. */
  static void warnOfBridges(Mask averaged, Inputs in, Outputs out) {
    SaturatedFrames saturated = among(averaged, in);
    if (saturated.voxels() > 0) {
      out.warn(
          "The AIF's peak is saturated: in "
              + saturated.named()
              + (averaged.count() > 1
                  ? ", in " + saturated.voxels() + " of its " + averaged.count() + " voxels"
                  : "")
              + ", the signal is at or beyond the most that the signal model can give. The gap was"
              + " bridged from the frames beside it, so the peak's height is uncertain. Check the"
              + " flip angle, the T1 of blood and the baseline, or scale the AIF to the dose.");
    }
  }

  /** Names the frames as users count them. */
  String named() {
    if (frames.cardinality() > MOST_NAMED) {
      return frames.cardinality()
          + " frames between "
          + (frames.nextSetBit(0) + 1)
          + " and "
          + frames.length();
    }
    return (frames.cardinality() == 1 ? "frame " : "frames ")
        + frames.stream()
            .mapToObj(frame -> String.valueOf(frame + 1))
            .collect(Collectors.joining(", "));
  }
}
