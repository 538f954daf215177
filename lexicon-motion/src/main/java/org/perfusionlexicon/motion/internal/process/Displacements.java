package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.numerics.Vectors;

/**
 * How far the tissue moved. Tissue is what is at least half as bright as the first frame's mean.
 */
final class Displacements {
  private static final int MOST_POINTS_ALONG = 48;
  private static final double DECIMALS = 1e4;

  private final Grid points;
  private final int[] tissue;
  private final double[] means;
  private final double[] largest;

  Displacements(Motion motion, float[] firstFrame) {
    Grid image = motion.model().image();
    int[] strides = new int[Grid.AXES];
    Arrays.setAll(strides, axis -> (image.count(axis) - 1) / MOST_POINTS_ALONG + 1);
    points = image.every(strides);
    MotionModel.Field field = motion.model().on(points);
    float[] brightness = new Blur(image, new double[Grid.AXES], strides).apply(firstFrame);
    tissue = tissue(brightness);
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

  /** The mean size of the values that are not NaN. */
  static double brightness(float[] volume) {
    double sum = 0;
    int known = 0;
    for (float value : volume) {
      if (!Float.isNaN(value)) {
        sum += Math.abs(value);
        known++;
      }
    }
    return known == 0 ? 0 : sum / known;
  }

  /** The indices of a volume's tissue. */
  static int[] tissue(float[] volume) {
    double least = brightness(volume) / 2;
    return IntStream.range(0, volume.length).filter(i -> Math.abs(volume[i]) >= least).toArray();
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
