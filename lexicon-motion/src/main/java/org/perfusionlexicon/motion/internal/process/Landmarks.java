package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.motion.internal.volume.Spline;

/**
 * The tissue near the first frame's edges, and the axes along which those edges show motion.
 * Elsewhere only the contrast has edges, and a bolus that comes later to one side of such an edge
 * cannot be told from motion.
 */
final class Landmarks {
  // Blurred noise changes by less than this share of the mean brightness from voxel to voxel.
  private static final double FAINTEST_EDGE = 0.025;
  private static final double LEAST_SHARE_OF_TISSUE = 0.05;

  private final Grid grid;
  // By axis, this is 1 near an edge across that axis, and 0 elsewhere.
  private final float[][] shown;
  private final int[] points;
  private final int tissue;

  Landmarks(Grid grid, float[] firstFrame) {
    this.grid = grid;
    shown = new float[Grid.AXES][grid.size()];
    float[][] home = {grid.positions(0), grid.positions(1), grid.positions(2)};
    Spline.smoothing(grid, withinSlices(1).applyToKnown(firstFrame, 0))
        .sample(home, new float[grid.size()], shown);
    Blur nearby = withinSlices(2);
    double faintest = FAINTEST_EDGE * Displacements.brightness(firstFrame);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      float[] squares = nearby.applyToKnown(Rows.product(shown[axis], shown[axis]), 0);
      double least = faintest / grid.spacing(axis);
      for (int i = 0; i < squares.length; i++) {
        shown[axis][i] = squares[i] > least * least ? 1 : 0;
      }
    }
    int[] all = Displacements.tissue(firstFrame);
    tissue = all.length;
    points = Arrays.stream(all).filter(i -> shown[0][i] + shown[1][i] + shown[2][i] > 0).toArray();
  }

  private Blur withinSlices(double voxels) {
    double[] sigmas = new double[Grid.AXES];
    Arrays.setAll(sigmas, axis -> axis == grid.sliceAxis() ? 0 : voxels * grid.spacing(axis));
    return new Blur(grid, sigmas, new int[] {1, 1, 1});
  }

  /** Whether there are enough to follow. */
  boolean suffice() {
    return points.length > LEAST_SHARE_OF_TISSUE * tissue;
  }

  /** Gives each one's root mean square distance from its own mean position, in mm. */
  double[] spreads(Motion motion) {
    MotionModel.Field field = motion.model().on(grid);
    float[][] all = new float[motion.frames()][];
    Arrays.setAll(all, motion::parameters);
    float[][] middle = field.positions(Rows.mean(all));
    float[] squares = new float[grid.size()];
    for (float[] parameters : all) {
      float[][] found = field.positions(parameters);
      for (int axis = 0; axis < Grid.AXES; axis++) {
        Rows.add(found[axis], -1, middle[axis]);
        Rows.addProduct(
            squares, Rows.product(found[axis], shown[axis]), found[axis], 0, squares.length);
      }
    }
    return Arrays.stream(points).mapToDouble(i -> Math.sqrt(squares[i] / all.length)).toArray();
  }
}
