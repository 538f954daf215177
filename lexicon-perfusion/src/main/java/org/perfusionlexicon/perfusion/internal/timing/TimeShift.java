package org.perfusionlexicon.perfusion.internal.timing;

import java.util.Arrays;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * Reads curves at other times than their own, by the polynomial through the six samples around. A
 * straight line would flatten a bolus that lasts only a few frames. Fewer samples are used near an
 * end and where the frame rate changes, and beyond an end the curve is level.
 */
final class TimeShift {
  private static final int REACH = 3;
  // A polynomial swings widely through steps that differ by more than this factor.
  private static final double UNEVEN = 1.5;

  private final int[] firsts;
  private final double[][] weights;

  /** For curves sampled at some times plus an offset, and wanted at the targets. */
  TimeShift(Vector times, double offset, Vector targets) {
    firsts = new int[targets.size()];
    weights = new double[targets.size()][];
    for (int i = 0; i < firsts.length; i++) {
      double time = targets.get(i) - offset;
      int below = Grids.floor(times, time);
      int reach = reach(times, below);
      firsts[i] = reach == 0 ? Math.max(below, 0) : below + 1 - reach;
      weights[i] = lagrange(times, firsts[i], Math.max(2 * reach, 1), time);
    }
  }

  /** How many samples to use on each side of the interval that starts at one. */
  private static int reach(Vector times, int below) {
    int reach = 0;
    while (reach < REACH
        && below - reach >= 0
        && below + reach + 1 < times.size()
        && isAlike(times, below, below - reach)
        && isAlike(times, below, below + reach)) {
      reach++;
    }
    return reach;
  }

  private static boolean isAlike(Vector times, int one, int other) {
    double ratio =
        (times.get(one + 1) - times.get(one)) / (times.get(other + 1) - times.get(other));
    return Math.max(ratio, 1 / ratio) <= UNEVEN;
  }

  private static double[] lagrange(Vector times, int first, int count, double time) {
    double[] weights = new double[count];
    for (int j = 0; j < count; j++) {
      weights[j] = 1;
      for (int k = 0; k < count; k++) {
        double node = times.get(first + k);
        weights[j] *= k == j ? 1 : (time - node) / (times.get(first + j) - node);
      }
    }
    return weights;
  }

  double[] apply(double[] values) {
    double[] shifted = new double[firsts.length];
    for (int i = 0; i < shifted.length; i++) {
      for (int j = 0; j < weights[i].length; j++) {
        shifted[i] += weights[i][j] * values[firsts[i] + j];
      }
    }
    return shifted;
  }

  /** Times that are all so much later. */
  static Vector later(Vector times, double shift) {
    return Vector.adopt(Arrays.stream(times.toArray()).map(t -> t + shift).toArray(), times.unit());
  }
}
