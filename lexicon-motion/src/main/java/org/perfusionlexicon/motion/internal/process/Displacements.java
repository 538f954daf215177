package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.numerics.Vectors;

/**
 * How far the tissue moved. Tissue is what is at least half as bright as the first frame's mean.
 */
final class Displacements {
  private static final int MOST_POINTS_ALONG = 48;
  private static final double DECIMALS = 1e4;

  private final Motion motion;
  private final Grid points;
  private final MotionModel.Field field;
  private final int[] tissue;
  private final double[] means;
  private final double[] largest;

  Displacements(Motion motion, float[] firstFrame) {
    this.motion = motion;
    Grid image = motion.model().image();
    int[] strides = new int[Grid.AXES];
    Arrays.setAll(strides, axis -> (image.count(axis) - 1) / MOST_POINTS_ALONG + 1);
    points = image.every(strides);
    field = motion.model().on(points);
    float[] brightness = new Blur(image, new double[Grid.AXES], strides).apply(firstFrame);
    double mean =
        IntStream.range(0, brightness.length)
            .mapToDouble(i -> Math.abs(brightness[i]))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    tissue =
        IntStream.range(0, brightness.length)
            .filter(i -> Math.abs(brightness[i]) >= mean / 2)
            .toArray();
    means = new double[motion.frames()];
    largest = new double[motion.frames()];
    float[][] home = field.positions(new float[motion.model().size()]);
    for (int frame = 0; frame < means.length; frame++) {
      for (double distance : distances(field.positions(motion.parameters(frame)), home)) {
        means[frame] += distance / tissue.length;
        largest[frame] = Math.max(largest[frame], distance);
      }
    }
  }

  private double[] distances(float[][] found, float[][] from) {
    double[] distances = new double[tissue.length];
    for (int i = 0; i < tissue.length; i++) {
      double x = found[0][tissue[i]] - from[0][tissue[i]];
      double y = found[1][tissue[i]] - from[1][tissue[i]];
      double z = found[2][tissue[i]] - from[2][tissue[i]];
      distances[i] = Math.sqrt(x * x + y * y + z * z);
    }
    return distances;
  }

  /** The points at which the motion is summarized. */
  Grid points() {
    return points;
  }

  /** Picks the tissue's numbers from those of all points. */
  double[] ofTissue(float[] atPoints) {
    return Arrays.stream(tissue).mapToDouble(i -> atPoints[i]).toArray();
  }

  /** Each frame's mean distance from the first, in mm. */
  double[] means() {
    return means.clone();
  }

  /** Each frame's largest distance from the first, in mm. */
  double[] largest() {
    return largest.clone();
  }

  /** Gives each point's root mean square distance from its own mean position, in mm. */
  double[] spreads() {
    float[][] all = new float[motion.frames()][];
    Arrays.setAll(all, motion::parameters);
    float[][] middle = field.positions(Rows.mean(all));
    double[] squares = new double[tissue.length];
    for (float[] parameters : all) {
      double[] distances = distances(field.positions(parameters), middle);
      for (int i = 0; i < squares.length; i++) {
        squares[i] += distances[i] * distances[i] / all.length;
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  String summary() {
    int worst = Vectors.peak(means);
    return MotionPorts.format(
        "Motion was corrected. The tissue lay furthest from the first frame in frame %d, by %.2f mm"
            + " on average.",
        worst + 1, means[worst]);
  }

  /** Drops the digits that a table's reader could take for precision. */
  static double[] rounded(double[] numbers) {
    return Arrays.stream(numbers).map(number -> Math.round(number * DECIMALS) / DECIMALS).toArray();
  }
}
