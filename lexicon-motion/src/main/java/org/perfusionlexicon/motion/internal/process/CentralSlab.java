package org.perfusionlexicon.motion.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Grid;

/** A bounded sample of a series: some frames of its central slices, in coarse voxels. */
final class CentralSlab {
  private static final int MOST_FRAMES = 16;
  private static final int MOST_SLICES = 5;
  private static final int MOST_ACROSS = 32;
  private static final int MOST_ACROSS_ONE_SLICE = 56;
  // A coarse voxel is the mean of at most so many voxels along each axis.
  private static final int MOST_AVERAGED = 3;

  private final Image series;
  private final int[] counts = new int[Grid.AXES];
  private final int[] strides = new int[Grid.AXES];
  private final int[] starts = new int[Grid.AXES];
  private final Grid grid;

  private CentralSlab(Image series) {
    this.series = series;
    Grid image = Grid.of(series.geometry());
    int through = image.sliceAxis();
    int across = image.movingAxes().length < Grid.AXES ? MOST_ACROSS_ONE_SLICE : MOST_ACROSS;
    List<Double> spacing = new ArrayList<>();
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int count = image.count(axis);
      if (axis == through) {
        // Thin slices are joined, until they are about as thick as the coarse voxels are wide.
        int joined = (int) (image.widestExtent() / across / image.spacing(axis));
        strides[axis] = Math.max(1, Math.min(joined, count / MOST_SLICES));
        counts[axis] = across == MOST_ACROSS ? Math.min(MOST_SLICES, count) : 1;
      } else {
        strides[axis] = (count - 1) / across + 1;
        counts[axis] = count / strides[axis];
      }
      starts[axis] = (count - counts[axis] * strides[axis]) / 2;
      spacing.add(strides[axis] * image.spacing(axis));
    }
    Geometry.Placement unknown = Geometry.Placement.UNKNOWN;
    grid =
        Grid.of(
            new Geometry(counts[0], counts[1], counts[2], spacing, unknown, unknown, List.of()));
  }

  /** Reads the sample. Its frames are spread from the first to the last. */
  static Frames of(Image series, Workspace workspace) {
    return new CentralSlab(series).read(workspace);
  }

  private Frames read(Workspace workspace) {
    int[][] picked = {picked(0), picked(1), picked(2)};
    int[] each = new int[Grid.AXES];
    Arrays.setAll(each, axis -> picked[axis].length / counts[axis]);
    float share = 1f / (each[0] * each[1] * each[2]);
    float[][] volumes = new float[Math.min(MOST_FRAMES, series.frames())][grid.size()];
    int[] voxels = new int[picked[0].length];
    double[][] rows = new double[series.frames()][voxels.length];
    for (int z = 0; z < picked[2].length; z++) {
      for (int y = 0; y < picked[1].length; y++) {
        for (int x = 0; x < voxels.length; x++) {
          voxels[x] = series.geometry().index(picked[0][x], picked[1][y], picked[2][z]);
        }
        series.readFrames(voxels, rows);
        int line = counts[0] * (y / each[1] + counts[1] * (z / each[2]));
        for (int i = 0; i < volumes.length; i++) {
          double[] row = rows[i * (rows.length - 1) / (volumes.length - 1)];
          for (int x = 0; x < voxels.length; x++) {
            volumes[i][line + x / each[0]] +=
                Double.isFinite(row[x]) ? share * (float) row[x] : Float.NaN;
          }
        }
      }
    }
    Frames frames = new Frames(grid, volumes.length, workspace);
    for (int i = 0; i < volumes.length; i++) {
      frames.put(i, volumes[i]);
    }
    return frames;
  }

  /** The indices that are read along an axis, spread evenly within each coarse voxel. */
  private int[] picked(int axis) {
    int each = Math.min(MOST_AVERAGED, strides[axis]);
    int[] indices = new int[counts[axis] * each];
    Arrays.setAll(indices, i -> starts[axis] + (2 * i + 1) * strides[axis] / (2 * each));
    return indices;
  }
}
