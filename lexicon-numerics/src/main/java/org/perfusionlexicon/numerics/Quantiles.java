package org.perfusionlexicon.numerics;

import java.util.Arrays;

/** Order statistics. A level runs from 0 to 1, and a quantile of no values is NaN. */
public final class Quantiles {
  /** What is left after so many partitions is sorted, so that no order of values is slow. */
  private static final int MOST_PARTITIONS = 40;

  private Quantiles() {}

  /** The finite values, in ascending order. */
  public static double[] sortedFinite(double[] values) {
    double[] finite = finite(values);
    Arrays.sort(finite);
    return finite;
  }

  /** The finite value that is nearest to a level in rank; of two, the higher. */
  public static double nearest(double[] values, double level) {
    double[] finite = finite(values);
    return finite.length == 0
        ? Double.NaN
        : select(finite, (int) Math.round(level * (finite.length - 1)));
  }

  /** The finite values, in a new array. */
  public static double[] finite(double[] values) {
    double[] finite = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        finite[count++] = value;
      }
    }
    return count == finite.length ? finite : Arrays.copyOf(finite, count);
  }

  /**
   * The value of a rank, counted from 0 in ascending order. Hoare's selection finds it, and
   * reorders the array as it does so.
   */
  public static double select(double[] values, int rank) {
    int low = 0;
    int high = values.length - 1;
    for (int round = 0; round < MOST_PARTITIONS && low < high; round++) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (Double.compare(values[i], pivot) < 0) {
          i++;
        }
        while (Double.compare(values[j], pivot) > 0) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    if (low < high) {
      Arrays.sort(values, low, high + 1);
    }
    return values[rank];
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
