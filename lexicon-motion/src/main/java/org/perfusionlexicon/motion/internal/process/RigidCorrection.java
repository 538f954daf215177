package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.transform.RigidModel;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.numerics.Vectors;

/** Corrects the shifts and rotations of a body that keeps its shape, such as the head. */
final class RigidCorrection extends Correction {
  private static final List<String> HEADINGS =
      List.of("x [mm]", "y [mm]", "z [mm]", "rx [deg]", "ry [deg]", "rz [deg]");

  @Override
  public Signature signature() {
    return signature("G.MI1.999/rigid-motion")
        .named("Rigid motion correction")
        .describedAs(
            "Aligns every frame with the first by a rotation and a shift. All frames are registered"
                + " at once, and changes of contrast are given little weight. The table has each"
                + " frame's shift of the image's centre in mm, and its rotation vector about that"
                + " centre in degrees, along the world's axes (right, anterior, superior).");
  }

  @Override
  MotionModel model(Grid grid, Inputs in) {
    return new RigidModel(grid);
  }

  @Override
  Map<String, double[]> describe(
      Motion motion, Displacements tissue, Geometry geometry, Outputs out) {
    double[][] axes = worldAxes(geometry);
    // A rotation vector is an axial vector, so voxel axes that mirror the world reverse it.
    double degrees = Math.toDegrees(handedness(axes));
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int p = 0; p < RigidModel.SIZE; p++) {
      double[] column = new double[motion.frames()];
      boolean turns = p >= Grid.AXES;
      for (int frame = 0; frame < column.length; frame++) {
        for (int axis = 0; axis < Grid.AXES; axis++) {
          double own = motion.parameters(frame)[turns ? Grid.AXES + axis : axis];
          column[frame] += axes[axis][p % Grid.AXES] * own * (turns ? degrees : 1);
        }
      }
      columns.put(HEADINGS.get(p), Displacements.rounded(column));
    }
    out.note(tissue.summary());
    return columns;
  }

  /** The direction of each voxel axis in the world. With no placement, the two are the same. */
  private static double[][] worldAxes(Geometry geometry) {
    List<Double> affine = geometry.placement().affine();
    double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int axis = 0; !affine.isEmpty() && axis < Grid.AXES; axis++) {
      double[] step = {affine.get(axis), affine.get(4 + axis), affine.get(8 + axis)};
      double length = Math.sqrt(Vectors.dot(step, step));
      if (length > 0) {
        axes[axis] = Arrays.stream(step).map(along -> along / length).toArray();
      }
    }
    return axes;
  }

  private static double handedness(double[][] axes) {
    double volume = 0;
    for (int i = 0; i < Grid.AXES; i++) {
      int j = (i + 1) % Grid.AXES;
      int k = (i + 2) % Grid.AXES;
      volume += axes[0][i] * (axes[1][j] * axes[2][k] - axes[1][k] * axes[2][j]);
    }
    return volume < 0 ? -1 : 1;
  }
}
