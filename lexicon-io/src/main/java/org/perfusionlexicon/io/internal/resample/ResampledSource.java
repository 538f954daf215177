package org.perfusionlexicon.io.internal.resample;

import java.util.Arrays;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;

/**
 * An image read at the voxel centres of another grid. A centre is NaN if it lies outside the image
 * or in one of its NaN voxels. Other NaN neighbours are left out of the interpolation, so that the
 * edge of a masked map neither spreads nor shrinks.
 */
public final class ResampledSource implements Image.Source {
  // Headers are single precision, so a centre on the border of two voxels may fall to either side.
  private static final double ROUNDING = 1e-4;

  private final Image source;
  private final IndexMap map;
  private final int[] sizes;
  private final int neighbours;

  private ResampledSource(Image source, Geometry target, boolean linear) {
    Geometry own = source.geometry();
    this.source = source;
    this.map = new IndexMap(own, target);
    this.sizes = new int[] {own.nx(), own.ny(), own.nz()};
    this.neighbours = linear ? 8 : 1;
  }

  /** The image on the target's grid, by trilinear interpolation or else by nearest neighbour. */
  public static Image onto(Image image, Geometry target, boolean linear) {
    Image resampled =
        new Image(target, image.frames(), image.unit(), new ResampledSource(image, target, linear));
    return image.grid().map(resampled::withGrid).orElse(resampled);
  }

  @Override
  public double[][] read(int[] voxels) {
    int[] sources = new int[voxels.length * neighbours];
    double[] weights = new double[sources.length];
    for (int i = 0; i < voxels.length; i++) {
      locate(voxels[i], sources, weights, i * neighbours);
    }
    int[] needed = distinctInside(sources);
    double[][] values = needed.length == 0 ? new double[0][] : source.read(needed);
    double[][] rows = new double[voxels.length][source.frames()];
    double[][] around = new double[neighbours][];
    for (int i = 0; i < voxels.length; i++) {
      int first = i * neighbours;
      if (sources[first] < 0) {
        Arrays.fill(rows[i], Double.NaN);
        continue;
      }
      Arrays.setAll(around, k -> values[Arrays.binarySearch(needed, sources[first + k])]);
      for (int frame = 0; frame < rows[i].length; frame++) {
        rows[i][frame] = blend(around, frame, weights, first);
      }
    }
    return rows;
  }

  /** Fills in a voxel's neighbours and their weights, the nearest first; -1 if it lies outside. */
  private void locate(int voxel, int[] sources, double[] weights, int first) {
    Arrays.fill(weights, first, first + neighbours, 1);
    for (int axis = 0, stride = 1; axis < 3; stride *= sizes[axis++]) {
      double index = map.index(voxel, axis);
      int last = sizes[axis] - 1;
      if (!(index >= -0.5 - ROUNDING && index <= last + 0.5 + ROUNDING)) {
        Arrays.fill(sources, first, first + neighbours, -1);
        return;
      }
      double inside = Math.min(Math.max(index, 0), last);
      int nearest = (int) (inside + 0.5 + ROUNDING);
      double share = Math.abs(inside - nearest);
      int other = nearest + (int) Math.signum(inside - nearest);
      for (int k = 0; k < neighbours; k++) {
        boolean far = (k >> axis & 1) == 1;
        sources[first + k] += stride * (far ? other : nearest);
        weights[first + k] *= far ? share : 1 - share;
      }
    }
  }

  /** The indices that lie in the source, each once and ascending, as files are read fastest. */
  private static int[] distinctInside(int[] sources) {
    int[] sorted = sources.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int index : sorted) {
      if (index >= 0 && (count == 0 || index != sorted[count - 1])) {
        sorted[count++] = index;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private static double blend(double[][] around, int frame, double[] weights, int first) {
    double nearest = around[0][frame];
    double sum = 0;
    double total = weights[first];
    for (int k = 1; k < around.length; k++) {
      if (Double.isFinite(around[k][frame])) {
        sum += weights[first + k] * (around[k][frame] - nearest);
        total += weights[first + k];
      }
    }
    return nearest + sum / total;
  }
}
