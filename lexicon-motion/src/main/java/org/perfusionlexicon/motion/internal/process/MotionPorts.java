package org.perfusionlexicon.motion.internal.process;

import java.util.Locale;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.support.Images;

/** The ports and the wording that the motion processes share. */
final class MotionPorts {
  static final Quantity TRANSFORMS =
      Q.OTHER_GENERAL.unlisted("transforms", "Transform of each frame", "");
  static final Quantity OUTSIDE =
      Q.OTHER_SEGMENTATION.unlisted("outside", "Voxels that left the field of view", "");
  static final Quantity FRAME = Q.OTHER_GENERAL.unlisted("frame", "Number of a frame", "");

  static final In<Image> SIGNAL = In.image("signal", Q.SIGNAL).allowingMissing();
  static final In<Matrix> GIVEN_TRANSFORMS =
      In.matrix("transforms", TRANSFORMS).describedAs("as a motion correction gave them");

  static final Out<Mask> LEFT_VIEW =
      Out.of("outside", OUTSIDE, Mask.class).describedAs("the voxels that some volume did not see");

  static final String GROUPWISE =
      "Related to Huizinga W, et al. PCA-based groupwise image registration for quantitative MRI."
          + " Med Image Anal 2016. doi:10.1016/j.media.2015.12.004.";
  static final String OWN = "Described in this software's manual, under Motion.";
  static final String NO_GROUP =
      "The lexicon has no group for registration, so this stands among the inversions.";

  private MotionPorts() {}

  /** The grid of an image that can be registered. */
  static Grid gridOf(Image image) {
    Grid grid = Grid.of(image.geometry());
    if (image.geometry().isTable()) {
      throw new InputException(
          "motion is found in images, and this is a table. Give the image series, or leave motion"
              + " uncorrected.");
    }
    if (grid.movingAxes().length < 2) {
      throw new InputException(
          "an image of "
              + Images.shape(image.geometry())
              + " voxels is too small to show motion. Give at least 4 voxels along two axes.");
    }
    return grid;
  }

  /** The index of a frame that a user counted from 1. */
  static int index(int frame, Motion motion) {
    if (frame > motion.frames()) {
      throw new InputException(
          "there is no frame " + frame + ". Give one from 1 to " + motion.frames() + ".");
    }
    return frame - 1;
  }

  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
