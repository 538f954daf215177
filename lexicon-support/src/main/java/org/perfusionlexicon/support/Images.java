package org.perfusionlexicon.support;

import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;

/** What several modules ask of a whole image. */
public final class Images {
  private static final int SAMPLED_RUN = 8;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Images() {}

  /** How many indices count up by one from a place in a list; at least one, at most so many. */
  public static int run(int[] voxels, int first, int most) {
    int end = first + Math.min(most, voxels.length - first);
    int shift = voxels[first] - first;
    int i = first + 1;
    while (i < end && voxels[i] == i + shift) {
      i++;
    }
    return i - first;
  }

  /** One curve as a row of its samples, so that a mask picks samples; any other image as it is. */
  public static Image samplesIfOneCurve(Image image) {
    if (image.geometry().size() > 1 || image.frames() == 1) {
      return image;
    }
    double[] samples = image.read(0)[0];
    return Image.ofScalars(Geometry.of(samples.length, 1, 1), image.unit(), i -> samples[i]);
  }

  /** The image that a mask speaks of: the samples of one curve, unless the mask is of one voxel. */
  public static Image under(Mask mask, Image image) {
    Image masked = mask.geometry().size() > 1 ? samplesIfOneCurve(image) : image;
    Geometry own = mask.geometry();
    Geometry wanted = masked.geometry();
    // A typed list is a row, whatever the shape of the data.
    boolean row = own.nx() == own.size();
    if (own.size() != wanted.size() || (!row && !shape(own).equals(shape(wanted)))) {
      throw new InputException(
          "the mask is "
              + shape(own)
              + " but the data are "
              + shape(wanted)
              + ". Give a mask on the data's grid.");
    }
    return masked;
  }

  /**
   * About so many of a mask's voxels, spread evenly and the same in every run; all, if it has no
   * more. Neighbours are cheap to read together, so they are taken in short runs.
   */
  public static Mask sample(Mask mask, int most) {
    double share = (double) most / mask.count();
    int[] rank = {0};
    return share >= 1
        ? mask
        : Mask.of(
            mask.geometry(),
            voxel -> mask.contains(voxel) && isSampled(rank[0]++ / SAMPLED_RUN, share));
  }

  /** Whether an index is among a share of all that falls evenly, and in step with no period. */
  public static boolean isSampled(int index, double share) {
    return ((index * GOLDEN_RATIO) >>> 11) * 0x1p-53 < share;
  }

  /** Refuses a mask that holds nothing. */
  public static Mask requireAny(Mask mask, String whose) {
    if (mask.count() == 0) {
      throw new InputException(
          "the mask of "
              + whose
              + " is empty. Give a mask that is positive in at least one voxel.");
    }
    return mask;
  }

  /** The size along each axis, for a message. */
  public static String shape(Geometry geometry) {
    return geometry.nx() + " x " + geometry.ny() + " x " + geometry.nz();
  }

  /** Whether none of a voxel's values is NaN or infinite. */
  public static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
