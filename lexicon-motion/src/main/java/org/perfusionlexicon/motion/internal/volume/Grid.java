package org.perfusionlexicon.motion.internal.volume;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;

/**
 * Evenly spaced points in an image's own space, whose axes are those of its voxels. Positions are
 * in mm from the image's centre. The first axis runs fastest.
 */
public final class Grid {
  /** The number of axes. */
  public static final int AXES = 3;

  private static final int FEWEST_TO_MOVE_ALONG = 4;

  private final int[] counts;
  private final double[] spacing;
  private final double[] origin;

  private Grid(int[] counts, double[] spacing, double[] origin) {
    this.counts = counts;
    this.spacing = spacing;
    this.origin = origin;
  }

  /** The centres of an image's voxels. */
  public static Grid of(Geometry geometry) {
    int[] counts = {geometry.nx(), geometry.ny(), geometry.nz()};
    double[] spacing = new double[AXES];
    double[] origin = new double[AXES];
    for (int axis = 0; axis < AXES; axis++) {
      double size = Math.abs(geometry.spacing().get(axis));
      spacing[axis] = size > 0 && Double.isFinite(size) ? size : 1;
      origin[axis] = -spacing[axis] * (counts[axis] - 1) / 2;
    }
    return new Grid(counts, spacing, origin);
  }

  /** Every so many points along each axis, with what is left over shared between the ends. */
  public Grid every(int[] strides) {
    Grid fewer = new Grid(new int[AXES], new double[AXES], new double[AXES]);
    for (int axis = 0; axis < AXES; axis++) {
      fewer.counts[axis] = (counts[axis] - 1) / strides[axis] + 1;
      fewer.spacing[axis] = spacing[axis] * strides[axis];
      fewer.origin[axis] = position(axis, firstOf(counts[axis], strides[axis]));
    }
    return fewer;
  }

  /** The first point along an axis that {@link #every} keeps. */
  static int firstOf(int count, int stride) {
    return (count - 1) % stride / 2;
  }

  /** The number of points along an axis. */
  public int count(int axis) {
    return counts[axis];
  }

  /** The number of points. */
  public int size() {
    return counts[0] * counts[1] * counts[2];
  }

  /** The distance between neighbours along an axis. */
  public double spacing(int axis) {
    return spacing[axis];
  }

  /** The field of view along an axis. */
  public double extent(int axis) {
    return counts[axis] * spacing[axis];
  }

  /** Where a point lies along an axis. */
  public double position(int axis, int index) {
    return origin[axis] + index * spacing[axis];
  }

  /** Gives the position along an axis of every point. */
  public float[] positions(int axis) {
    int run = axis == 0 ? 1 : axis == 1 ? counts[0] : counts[0] * counts[1];
    float[] all = new float[size()];
    for (int i = 0; i < run * counts[axis]; i++) {
      all[i] = (float) position(axis, i / run);
    }
    for (int at = run * counts[axis]; at < all.length; at += run * counts[axis]) {
      System.arraycopy(all, 0, all, at, run * counts[axis]);
    }
    return all;
  }

  /** The axes that have enough points for motion along them to be seen. */
  public int[] movingAxes() {
    return IntStream.range(0, AXES).filter(axis -> counts[axis] >= FEWEST_TO_MOVE_ALONG).toArray();
  }

  /** The axis through the slices, which is the one with the fewest points. */
  public int sliceAxis() {
    int through = AXES - 1;
    for (int axis = AXES - 2; axis >= 0; axis--) {
      through = counts[axis] < counts[through] ? axis : through;
    }
    return through;
  }

  /** The smallest spacing along the moving axes. */
  public double finestSpacing() {
    return Arrays.stream(movingAxes()).mapToDouble(this::spacing).min().orElse(spacing[0]);
  }

  /** The largest field of view along the moving axes. */
  public double widestExtent() {
    return Arrays.stream(movingAxes()).mapToDouble(this::extent).max().orElse(extent(0));
  }
}
