package org.perfusionlexicon.motion.internal.volume;

import java.util.BitSet;

/** The ways to take a volume's values at other positions. None invents what was not measured. */
public enum Resampling {
  /** Cubic B-splines, which keep a signal's detail. */
  CUBIC,
  /** Linear weights, which never leave the range of a map's values. */
  LINEAR,
  /** The nearest voxel's value, which keeps the labels of a mask. */
  NEAREST;

  // A missing neighbour with less weight than this leaves a value standing.
  private static final float NEGLIGIBLE = 0.25f;

  /**
   * Gives the values at positions, by axis. A value is NaN outside the field of view, which ends
   * half a voxel beyond the outermost centres, and where it would rest on a missing voxel.
   */
  public float[] apply(Grid grid, float[] volume, float[][] at) {
    float[] values =
        switch (this) {
          case CUBIC -> cubic(grid, volume, at);
          case LINEAR -> linear(grid, volume, at);
          case NEAREST -> nearest(grid, volume, at);
        };
    outside(grid, at).stream().forEach(i -> values[i] = Float.NaN);
    return values;
  }

  /** Which of the positions lie outside an image's field of view. */
  public static BitSet outside(Grid grid, float[][] at) {
    BitSet outside = new BitSet();
    for (int axis = 0; axis < Grid.AXES; axis++) {
      float edge = (float) (grid.extent(axis) / 2);
      float[] along = at[axis];
      for (int i = 0; i < along.length; i++) {
        if (Math.abs(along[i]) > edge) {
          outside.set(i);
        }
      }
    }
    return outside;
  }

  private static float[] cubic(Grid grid, float[] volume, float[][] at) {
    if (Frames.isComplete(volume)) {
      return Spline.interpolating(grid, volume.clone()).values(at);
    }
    // A spline needs every sample, so gaps are filled from around them, and emptied afterwards.
    double[] sigmas = {grid.spacing(0), grid.spacing(1), grid.spacing(2)};
    float[] filled = new Blur(grid, sigmas, new int[] {1, 1, 1}).applyToKnown(volume, 0);
    for (int i = 0; i < filled.length; i++) {
      filled[i] = !Float.isNaN(volume[i]) ? volume[i] : Float.isNaN(filled[i]) ? 0 : filled[i];
    }
    float[] values = Spline.interpolating(grid, filled).values(at);
    float[] known = linear(grid, volume, at);
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isNaN(known[i]) ? Float.NaN : values[i];
    }
    return values;
  }

  private static float[] linear(Grid grid, float[] volume, float[][] at) {
    float[] values = new float[at[0].length];
    double[] index = new double[Grid.AXES];
    for (int i = 0; i < values.length; i++) {
      for (int axis = 0; axis < Grid.AXES; axis++) {
        index[axis] = index(grid, axis, at[axis][i]);
      }
      values[i] = linear(grid, volume, index);
    }
    return values;
  }

  private static float linear(Grid grid, float[] volume, double[] index) {
    double sum = 0;
    double known = 0;
    for (int corner = 0; corner < 1 << Grid.AXES; corner++) {
      double weight = 1;
      int voxel = 0;
      for (int axis = Grid.AXES - 1; axis >= 0; axis--) {
        int below = (int) index[axis];
        int above = corner >> axis & 1;
        weight *= above == 1 ? index[axis] - below : 1 - (index[axis] - below);
        voxel = voxel * grid.count(axis) + below + above;
      }
      if (weight > 0 && !Float.isNaN(volume[voxel])) {
        sum += weight * volume[voxel];
        known += weight;
      }
    }
    return known > 1 - NEGLIGIBLE ? (float) (sum / known) : Float.NaN;
  }

  private static float[] nearest(Grid grid, float[] volume, float[][] at) {
    float[] values = new float[at[0].length];
    for (int i = 0; i < values.length; i++) {
      int voxel = 0;
      for (int axis = Grid.AXES - 1; axis >= 0; axis--) {
        voxel = voxel * grid.count(axis) + (int) Math.round(index(grid, axis, at[axis][i]));
      }
      values[i] = volume[voxel];
    }
    return values;
  }

  private static double index(Grid grid, int axis, float position) {
    double index = (position - grid.position(axis, 0)) / grid.spacing(axis);
    return Math.max(0, Math.min(grid.count(axis) - 1, index));
  }
}
