package org.perfusionlexicon.io.internal.raw;

import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Geometry.Placement;
import org.perfusionlexicon.numerics.Vectors;

/** Arithmetic on placements and their three-component columns. */
public final class Affines {
  private Affines() {}

  /** A placement from its three steps and its origin; unknown if they span no volume. */
  public static Placement of(int code, double[]... columns) {
    List<Double> affine =
        IntStream.range(0, 12).mapToObj(i -> columns[i % 4][i / 4] + 0.0).toList();
    boolean usable =
        code > 0
            && affine.stream().allMatch(Double::isFinite)
            && Math.abs(Vectors.dot(cross(columns[0], columns[1]), columns[2])) > 0;
    return usable ? new Placement(code, affine) : Placement.UNKNOWN;
  }

  /** A geometry in scanner space from RAS+ steps and origin. A sheared one can have no qform. */
  public static Geometry geometry(int nx, int ny, int nz, double[]... columns) {
    Placement placement = of(1, columns);
    if (placement.code() == 0) {
      return Geometry.of(nx, ny, nz);
    }
    boolean square =
        IntStream.range(0, 3)
            .allMatch(
                i ->
                    Math.abs(Vectors.dot(direction(columns[i]), direction(columns[(i + 1) % 3])))
                        < 1e-3);
    return new Geometry(
        nx,
        ny,
        nz,
        List.of(length(columns[0]), length(columns[1]), length(columns[2])),
        square ? placement : Placement.UNKNOWN,
        placement,
        List.of());
  }

  /** The step along an axis or, for 3, the origin. */
  public static double[] column(Placement placement, int index) {
    List<Double> affine = placement.affine();
    return new double[] {affine.get(index), affine.get(4 + index), affine.get(8 + index)};
  }

  /** Turns DICOM's left-posterior-superior into right-anterior-superior. */
  public static double[] fromLps(double[] a) {
    return new double[] {-a[0], -a[1], a[2]};
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  public static double length(double[] a) {
    return Math.sqrt(Vectors.dot(a, a));
  }

  public static double[] direction(double[] a) {
    return scaled(a, 1 / length(a));
  }

  public static double[] scaled(double[] a, double factor) {
    return new double[] {factor * a[0], factor * a[1], factor * a[2]};
  }

  /** The point so many steps from a start. */
  public static double[] moved(double[] start, double[] step, double count) {
    return new double[] {
      start[0] + count * step[0], start[1] + count * step[1], start[2] + count * step[2]
    };
  }

  public static double distance(double[] a, double[] b) {
    return length(moved(a, b, -1));
  }
}
