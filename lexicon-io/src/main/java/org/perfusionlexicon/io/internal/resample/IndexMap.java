package org.perfusionlexicon.io.internal.resample;

import java.util.Arrays;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.numerics.Vectors;

/** Where each voxel of a target grid lies in a source grid, as fractional indices. */
public final class IndexMap {
  // How far a voxel may lie from one of the other grid and still be that voxel, in voxels.
  private static final double TOLERANCE = 0.1;

  private final Geometry target;
  // The source indices of one step along each of the target's axes, and then of its origin.
  private final double[][] columns = new double[4][3];

  /** Takes two grids whose positions are known. */
  public IndexMap(Geometry source, Geometry target) {
    this.target = target;
    double[][] steps = new double[3][];
    Arrays.setAll(steps, axis -> Affines.column(source.placement(), axis));
    for (int j = 0; j < 4; j++) {
      double[] column = Affines.column(target.placement(), j);
      if (j == 3) {
        column = Affines.moved(column, Affines.column(source.placement(), 3), -1);
      }
      // By Cramer's rule, which also serves a sheared grid.
      for (int axis = 0; axis < 3; axis++) {
        double[] normal = Affines.cross(steps[(axis + 1) % 3], steps[(axis + 2) % 3]);
        columns[j][axis] = Vectors.dot(normal, column) / Vectors.dot(normal, steps[axis]);
      }
    }
  }

  /** The index along one of the source's axes at which a voxel of the target lies. */
  double index(int voxel, int axis) {
    int row = voxel / target.nx();
    int slice = row / target.ny();
    return columns[3][axis]
        + columns[0][axis] * (voxel % target.nx())
        + columns[1][axis] * (row % target.ny())
        + columns[2][axis] * slice;
  }

  /** Whether the two grids are boxes cut from the same voxels, with their axes in any order. */
  public boolean sharesVoxels() {
    int[] sizes = {target.nx(), target.ny(), target.nz()};
    for (int axis = 0; axis < 3; axis++) {
      double drift = offWhole(columns[3][axis]);
      double stepsAlong = 0;
      for (int j = 0; j < 3; j++) {
        drift += offWhole(columns[j][axis]) * Math.max(sizes[j] - 1, 1);
        stepsAlong += Math.abs(Math.rint(columns[j][axis]));
      }
      if (drift > TOLERANCE || stepsAlong != 1) {
        return false;
      }
    }
    return true;
  }

  private static double offWhole(double index) {
    return Math.abs(index - Math.rint(index));
  }
}
