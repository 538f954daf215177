package org.perfusionlexicon.motion.internal.process;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.estimate.SeriesRegistration;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.volume.Frames;

/**
 * Keeps from the registration what would mislead it: frames that show nothing, and a border of
 * zeros that stays in place while the anatomy moves, as a mask leaves one.
 */
final class UsableFrames {
  // A mask's zeros are the same in every frame, but a dark background's come and go at its edge.
  private static final int FIXED_PER_CHANGING_ZERO = 100;

  private final Frames frames;
  private final BitSet blank = new BitSet();
  private final BitSet masked;

  UsableFrames(Frames frames) {
    this.frames = frames;
    BitSet always = new BitSet();
    always.set(0, frames.grid().size());
    BitSet ever = new BitSet();
    for (int frame = 0; frame < frames.count(); frame++) {
      float[] volume = frames.get(frame);
      if (isFlat(volume)) {
        blank.set(frame);
      } else {
        BitSet zeros = zeros(volume);
        always.and(zeros);
        ever.or(zeros);
      }
    }
    int fixed = always.cardinality();
    masked = fixed / FIXED_PER_CHANGING_ZERO > ever.cardinality() - fixed ? always : new BitSet();
  }

  private static boolean isFlat(float[] volume) {
    float seen = Float.NaN;
    for (float value : volume) {
      if (value < seen || value > seen) {
        return false;
      }
      seen = Float.isNaN(value) ? seen : value;
    }
    return true;
  }

  private static BitSet zeros(float[] volume) {
    BitSet zeros = new BitSet(volume.length);
    for (int i = 0; i < volume.length; i++) {
      if (volume[i] == 0) {
        zeros.set(i);
      }
    }
    return zeros;
  }

  /** Whether the first frame, and some other, show anything. */
  boolean suffice() {
    return !blank.get(0) && frames.count() - blank.cardinality() > 1;
  }

  List<String> warnings() {
    return blank.stream()
        .mapToObj(frame -> "Frame " + (frame + 1) + " is blank, so it was left where it is.")
        .toList();
  }

  /** Registers the frames that show something. The others get no motion. */
  Motion motion(SeriesRegistration registration, Workspace workspace) {
    if (!suffice()) {
      throw new InputException(
          (blank.get(0) ? "the first frame is blank" : "all frames but the first are blank")
              + ", so there is nothing to align. Give a series that shows anatomy from its first"
              + " frame on.");
    }
    int[] used = IntStream.range(0, frames.count()).filter(frame -> !blank.get(frame)).toArray();
    Motion found = registration.of(used.length, i -> unmasked(used[i]), workspace);
    float[][] parameters = new float[frames.count()][found.model().size()];
    for (int i = 0; i < used.length; i++) {
      parameters[used[i]] = found.parameters(i);
    }
    return new Motion(found.model(), parameters);
  }

  private float[] unmasked(int frame) {
    float[] volume = frames.get(frame);
    masked.stream().forEach(voxel -> volume[voxel] = Float.NaN);
    return volume;
  }
}
