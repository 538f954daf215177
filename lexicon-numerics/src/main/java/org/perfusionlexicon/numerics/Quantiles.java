package org.perfusionlexicon.numerics;

import java.util.Arrays;

/** Order statistics. A level runs from 0 to 1, and a quantile of no values is NaN. */
public final class Quantiles {
  private Quantiles() {}

  /** The finite values, in ascending order. */
  public static double[] sortedFinite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
  }

  /** The finite value that is nearest to a level in rank; of two, the higher. */
  public static double nearest(double[] values, double level) {
    return nearestOfSorted(sortedFinite(values), level);
  }

  /** As {@link #nearest}, for values that are already in order. */
  public static double nearestOfSorted(double[] sorted, double level) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(level * (sorted.length - 1))];
  }

  /** Interpolates linearly at position (n - 1) * level of values that are in order. */
  public static double interpolatedOfSorted(double[] sorted, double level) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = (sorted.length - 1) * level;
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** The middle value, or the mean of the two middle values. It sorts the array. */
  public static double medianInPlace(double[] values) {
    Arrays.sort(values);
    return values.length == 0
        ? Double.NaN
        : (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
  }
}
