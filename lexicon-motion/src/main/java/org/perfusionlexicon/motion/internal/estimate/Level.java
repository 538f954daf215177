package org.perfusionlexicon.motion.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.motion.internal.volume.Spline;

/**
 * One scale of a search from coarse to fine: a blur, and the points at which frames are compared.
 */
final class Level {
  private static final double FINEST_BLUR_IN_VOXELS = 0.6;
  private static final double LEAST_BLUR_PER_POINT_SPACING = 0.3;
  private static final double POINT_SPACING_PER_BLUR = 1.8;
  // The coarsest blur is at least this share of the field of view, to capture large motion.
  private static final double COARSEST_BLUR = 1 / 50.0;
  // Thinning by a stride aliases unless the blur is about as wide.
  private static final double BLUR_PER_STRIDE = 0.85;
  private static final int FEWEST_POINTS_ALONG = 6;
  private static final double WIDEST_BLUR_PER_EXTENT = 0.1;
  private static final double BACKGROUND_PER_BLUR = 1.5;
  private static final double LEAST_KNOWN_SHARE = 0.9;

  private final Grid image;
  private final double sigma;
  private final Grid points;
  private final Grid blurred;
  private final Blur blur;
  private final Blur background;
  private final double[] sigmas = new double[Grid.AXES];

  private Level(Grid image, double sigma, double pointSpacing) {
    this.image = image;
    this.sigma = sigma;
    points = pointsOf(image, pointSpacing);
    int[] strides = {1, 1, 1};
    double[] beforeSpline = new double[Grid.AXES];
    for (int axis : image.movingAxes()) {
      sigmas[axis] = Math.min(sigma, WIDEST_BLUR_PER_EXTENT * image.extent(axis));
      strides[axis] = Math.max(1, (int) (sigmas[axis] / image.spacing(axis) / BLUR_PER_STRIDE));
      double step = strides[axis] * image.spacing(axis);
      double left = sigmas[axis] * sigmas[axis] - Spline.SMOOTHING_VARIANCE * step * step;
      beforeSpline[axis] = Math.sqrt(Math.max(0, left));
    }
    blurred = image.every(strides);
    blur = new Blur(image, beforeSpline, strides);
    background = new Blur(blurred, BACKGROUND_PER_BLUR * sigma);
  }

  /** The levels for an image, coarsest first. The finest has at most so many points. */
  static List<Level> of(Grid image, int mostPoints) {
    double spacing = image.finestSpacing();
    while (pointsOf(image, spacing).size() > mostPoints && spacing < image.widestExtent()) {
      spacing *= 1.05;
    }
    double sigma =
        Math.max(
            FINEST_BLUR_IN_VOXELS * image.finestSpacing(), LEAST_BLUR_PER_POINT_SPACING * spacing);
    List<Level> levels = new ArrayList<>(List.of(new Level(image, sigma, spacing)));
    while (levels.size() < 2 || sigma < COARSEST_BLUR * image.widestExtent()) {
      sigma *= 2;
      levels.add(0, new Level(image, sigma, Math.max(spacing, POINT_SPACING_PER_BLUR * sigma)));
    }
    return levels;
  }

  private static Grid pointsOf(Grid image, double spacing) {
    int[] strides = new int[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      long wanted = Math.round(spacing / image.spacing(axis));
      strides[axis] = (int) Math.max(1, Math.min(wanted, image.count(axis) / FEWEST_POINTS_ALONG));
    }
    return image.every(strides);
  }

  /** The blur's standard deviation in mm. */
  double sigma() {
    return sigma;
  }

  Grid points() {
    return points;
  }

  /** The grid of a blurred volume. */
  Grid blurred() {
    return blurred;
  }

  /** Blurs a volume so far that {@link #spline} completes the level's blur. */
  float[] blur(float[] volume) {
    return blur.applyToKnown(volume, LEAST_KNOWN_SHARE);
  }

  /**
   * Blurs a volume, and subtracts a wider blur. Edges remain, and the broad changes of contrast go,
   * which would pass for a shift through the slices.
   */
  float[] bandPass(float[] volume) {
    float[] band = blur(volume);
    Rows.add(band, -1, background.applyToKnown(band, 0));
    return band;
  }

  Spline spline(float[] blurredVolume) {
    return Spline.smoothing(blurred, blurredVolume);
  }

  /**
   * Lowers the trust in each point that is found near an end of the image, where the blur takes in
   * what was not measured. A point that is found beyond an end has none.
   */
  void distrustEnds(float[][] found, float[] trust) {
    for (int axis : image.movingAxes()) {
      float width = (float) Math.max(image.spacing(axis), sigmas[axis]);
      float end = (float) -image.position(axis, 0);
      float[] along = found[axis];
      for (int i = 0; i < along.length; i++) {
        float depth = (end - Math.abs(along[i])) / width;
        if (depth < trust[i]) {
          trust[i] = depth > 0 ? depth : 0;
        }
      }
    }
  }
}
