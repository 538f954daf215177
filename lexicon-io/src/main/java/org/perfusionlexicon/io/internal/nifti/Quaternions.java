package org.perfusionlexicon.io.internal.nifti;

import java.util.Arrays;
import org.perfusionlexicon.api.value.Geometry.Placement;
import org.perfusionlexicon.io.internal.raw.Affines;
import org.perfusionlexicon.numerics.Vectors;

/** NIfTI's qform: a rotation as the last three parts of a unit quaternion, and a handedness. */
final class Quaternions {
  private Quaternions() {}

  /** The three unit axes of a rotation. */
  static double[][] axes(double x, double y, double z) {
    double rest = x * x + y * y + z * z;
    // Within float32's rounding of 1, the rotation is a half turn.
    boolean halfTurn = 1 - rest < 1e-7;
    double norm = halfTurn ? Math.sqrt(rest) : 1;
    double a = halfTurn ? 0 : Math.sqrt(1 - rest);
    double b = x / norm;
    double c = y / norm;
    double d = z / norm;
    return new double[][] {
      {a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)},
      {2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)},
      {2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c}
    };
  }

  /** 1 for right-handed axes and -1 for left-handed ones. */
  static double handedness(Placement placement) {
    return Vectors.dot(
                Affines.cross(Affines.column(placement, 0), Affines.column(placement, 1)),
                Affines.column(placement, 2))
            < 0
        ? -1
        : 1;
  }

  /** The quaternion's b, c and d, then the origin. */
  static double[] fields(Placement placement) {
    double[] x = Affines.direction(Affines.column(placement, 0));
    double[] y = Affines.direction(Affines.column(placement, 1));
    double[] z =
        Affines.scaled(Affines.direction(Affines.column(placement, 2)), handedness(placement));
    // Row i is 4 q[i] times the quaternion q; the row with the largest q[i] is the best
    // conditioned.
    double[][] products = {
      {1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]},
      {y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]},
      {z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]},
      {x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]}
    };
    int best = 0;
    for (int i = 1; i < 4; i++) {
      best = products[i][i] > products[best][best] ? i : best;
    }
    double[] q = products[best];
    double norm = Math.sqrt(Arrays.stream(q).map(v -> v * v).sum()) * (q[0] < 0 ? -1 : 1);
    double[] origin = Affines.column(placement, 3);
    return new double[] {q[1] / norm, q[2] / norm, q[3] / norm, origin[0], origin[1], origin[2]};
  }
}
