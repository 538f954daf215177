package org.perfusionlexicon.stats;

import java.util.Arrays;
import org.perfusionlexicon.numerics.Quantiles;

/**
 * The finite values among some numbers. A statistic of too few of them is NaN. One thread uses it.
 */
final class Sample {
  private final double[] values;
  private final int offered;
  private boolean sorted;

  /** Takes over the array. */
  Sample(double[] numbers) {
    int count = 0;
    for (double number : numbers) {
      if (Double.isFinite(number)) {
        numbers[count++] = number;
      }
    }
    values = count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    offered = numbers.length;
  }

  int size() {
    return values.length;
  }

  /** How many numbers were left out as NaN or infinite. */
  int missing() {
    return offered - values.length;
  }

  double[] toArray() {
    return values.clone();
  }

  double mean() {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double rough = sum / values.length;
    // A second pass takes out the rounding of the first.
    double excess = 0;
    for (double value : values) {
      excess += value - rough;
    }
    return rough + excess / values.length;
  }

  /** From deviations about the mean, which keeps its digits under a large offset. */
  double variance() {
    double mean = mean();
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return values.length < 2 ? Double.NaN : squares / (values.length - 1);
  }

  /** Through logarithms, as the product would overflow. NaN unless every value is positive. */
  double geometricMean() {
    double[] logs = new double[values.length];
    Arrays.setAll(logs, i -> Math.log(values[i]));
    Sample defined = new Sample(logs);
    return defined.missing() > 0 ? Double.NaN : Math.exp(defined.mean());
  }

  /** Interpolates linearly at position (n - 1) * level of the sorted values. */
  double quantile(double level) {
    if (!sorted) {
      Arrays.sort(values);
      sorted = true;
    }
    return Quantiles.interpolatedOfSorted(values, level);
  }
}
