package org.perfusionlexicon.motion.internal.volume;

import java.util.Arrays;

/** A Gaussian blur of volumes on one grid, which may also thin them. */
public final class Blur {
  private final AxisMap[] maps = new AxisMap[Grid.AXES];

  /** Takes each axis's standard deviation in mm, and the strides of {@link Grid#every}. */
  public Blur(Grid grid, double[] sigmas, int[] strides) {
    Arrays.setAll(
        maps,
        axis ->
            AxisMap.gaussian(grid.count(axis), sigmas[axis] / grid.spacing(axis), strides[axis]));
  }

  /** Blurs by the same mm along every axis, and keeps every point. */
  public Blur(Grid grid, double sigma) {
    this(grid, new double[] {sigma, sigma, sigma}, new int[] {1, 1, 1});
  }

  /** Gives the blurred volume. */
  public float[] apply(float[] volume) {
    return AxisMap.apply(maps, volume);
  }

  /**
   * Blurs over the voxels that are not NaN. The result is NaN where those have no more than a share
   * of the weight.
   */
  public float[] applyToKnown(float[] volume, double leastShare) {
    if (Frames.isComplete(volume)) {
      return apply(volume);
    }
    float[] values = new float[volume.length];
    float[] known = new float[volume.length];
    for (int i = 0; i < volume.length; i++) {
      if (!Float.isNaN(volume[i])) {
        values[i] = volume[i];
        known[i] = 1;
      }
    }
    float[] sums = apply(values);
    float[] shares = apply(known);
    for (int i = 0; i < sums.length; i++) {
      sums[i] = shares[i] > leastShare ? sums[i] / shares[i] : Float.NaN;
    }
    return sums;
  }
}
