package org.perfusionlexicon.motion;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Vectors;

/** Smooth blobs whose contrast changes, as a function of position, so nothing is interpolated. */
final class Phantom {
  /** Gives the point of the anatomy that a frame shows at a position in the world. */
  interface Shown {
    double[] at(double[] position, int frame);
  }

  static final int FRAMES = 9;
  private static final int WAVES = 12;

  private final double[][] waves = new double[WAVES][];

  Phantom() {
    Random random = new Random(1);
    for (int i = 0; i < WAVES; i++) {
      double[] k = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double scale = 2 * Math.PI / (20 + 4 * i) / Math.sqrt(Vectors.dot(k, k));
      waves[i] = new double[] {scale * k[0], scale * k[1], scale * k[2], 7 * random.nextDouble()};
    }
  }

  /** Voxels of 3 x 3 x 4 mm around the origin, whose first axis runs to the left. */
  static Geometry geometry(int nx, int ny, int nz) {
    List<Double> affine =
        List.of(
            -3.0,
            0.0,
            0.0,
            1.5 * (nx - 1),
            0.0,
            3.0,
            0.0,
            -1.5 * (ny - 1),
            0.0,
            0.0,
            4.0,
            -2.0 * (nz - 1));
    Geometry.Placement placement = new Geometry.Placement(1, affine);
    return new Geometry(nx, ny, nz, List.of(3.0, 3.0, 4.0), placement, placement, List.of());
  }

  static double[] position(Geometry geometry, int voxel) {
    List<Double> a = geometry.placement().affine();
    int x = voxel % geometry.nx();
    int y = voxel / geometry.nx() % geometry.ny();
    int z = voxel / geometry.nx() / geometry.ny();
    return new double[] {
      a.get(0) * x + a.get(3), a.get(5) * y + a.get(7), a.get(10) * z + a.get(11)
    };
  }

  /** The signal, in which a lesion becomes thrice as bright after the third frame. */
  double signal(double[] p, int frame) {
    double texture = 0;
    for (double[] wave : waves) {
      texture += Math.cos(wave[0] * p[0] + wave[1] * p[1] + wave[2] * p[2] + wave[3]);
    }
    double lesion = Math.exp(-(Math.pow(p[0] - 12, 2) + p[1] * p[1] + p[2] * p[2]) / 200);
    return (600 + 40 * texture) * (1 + 2 * lesion * (1 - Math.exp(-Math.max(0, frame - 2))));
  }

  Image series(Geometry geometry, Shown shown, double noise) {
    Random random = new Random(2);
    double[][] curves = new double[geometry.size()][FRAMES];
    for (int voxel = 0; voxel < curves.length; voxel++) {
      for (int frame = 0; frame < FRAMES; frame++) {
        curves[voxel][frame] =
            signal(shown.at(position(geometry, voxel), frame), frame)
                + noise * random.nextGaussian();
      }
    }
    Vector times = Vector.of(IntStream.range(0, FRAMES).asDoubleStream().toArray(), "s");
    return Image.ofCurves(geometry, times, Unit.ARBITRARY, voxel -> curves[voxel]);
  }

  /** The root mean square difference from the motionless truth, away from the image's ends. */
  double error(Image series) {
    Geometry geometry = series.geometry();
    double[] sums = new double[2];
    series.scan(
        (voxel, curve) -> {
          double[] p = position(geometry, voxel);
          if (Math.abs(p[0]) < 30 && Math.abs(p[1]) < 30 && Math.abs(p[2]) < 12) {
            for (int frame = 0; frame < curve.length; frame++) {
              sums[0] += Math.pow(curve[frame] - signal(p, frame), 2);
              sums[1]++;
            }
          }
        });
    return Math.sqrt(sums[0] / sums[1]);
  }
}
