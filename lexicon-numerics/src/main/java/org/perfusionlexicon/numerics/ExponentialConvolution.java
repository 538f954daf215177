package org.perfusionlexicon.numerics;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The exact convolution of a piecewise-linear curve with exp(-rate t), at the curve's own points.
 * The grid ascends and may be uneven; the curve is zero before it. Weights are computed once for
 * each distinct step. One thread uses an instance at a time.
 */
public final class ExponentialConvolution {
  private final double[] values;
  private final double[] slopes;
  private final double[] lengths;
  private final int[] lengthOfPiece;
  private final ExponentialStep[] steps;
  private final ExponentialStep other = new ExponentialStep();

  /** Prepares a curve of at least one point, and keeps the array of its values. */
  public ExponentialConvolution(double[] times, double[] values) {
    int pieces = times.length - 1;
    this.values = values;
    slopes = new double[pieces];
    lengthOfPiece = new int[pieces];
    double rounding = rounding(times);
    TreeMap<Double, Integer> seen = new TreeMap<>();
    double[] distinct = new double[pieces];
    for (int i = 0; i < pieces; i++) {
      double length = times[i + 1] - times[i];
      slopes[i] = (values[i + 1] - values[i]) / length;
      Map.Entry<Double, Integer> near = seen.ceilingEntry(length - rounding);
      if (near != null && near.getKey() <= length + rounding) {
        lengthOfPiece[i] = near.getValue();
      } else {
        lengthOfPiece[i] = seen.size();
        distinct[seen.size()] = length;
        seen.put(length, seen.size());
      }
    }
    lengths = Arrays.copyOf(distinct, seen.size());
    steps = new ExponentialStep[lengths.length];
    Arrays.setAll(steps, i -> new ExponentialStep());
  }

  /** The convolution for one finite rate; a rate of 0 gives the running area. */
  public static double[] of(double[] times, double[] values, double rate) {
    double[] result = new double[times.length];
    new ExponentialConvolution(times, values).convolve(rate, result);
    return result;
  }

  /** How far two differences of points of an ascending grid may part through rounding alone. */
  public static double rounding(double[] grid) {
    return 8 * Math.ulp(Math.max(Math.abs(grid[0]), Math.abs(grid[grid.length - 1])));
  }

  /** Fills {@code result} with the convolution. */
  public void convolve(double rate, double[] result) {
    prepare(rate);
    double sum = 0;
    result[0] = 0;
    for (int i = 0; i < slopes.length; i++) {
      sum = steps[lengthOfPiece[i]].advance(sum, values[i], slopes[i]);
      result[i + 1] = sum;
    }
  }

  /** Fills {@code result} with the convolution, and {@code byRate} with its derivative. */
  public void convolve(double rate, double[] result, double[] byRate) {
    prepare(rate);
    double sum = 0;
    double derivative = 0;
    result[0] = 0;
    byRate[0] = 0;
    if (steps.length == 1) {
      convolveEvenly(steps[0], result, byRate);
      return;
    }
    for (int i = 0; i < slopes.length; i++) {
      ExponentialStep step = steps[lengthOfPiece[i]];
      derivative = step.advanceByRate(derivative, sum, values[i], slopes[i]);
      sum = step.advance(sum, values[i], slopes[i]);
      result[i + 1] = sum;
      byRate[i + 1] = derivative;
    }
  }

  /** Convolves at two rates, into the first two arrays of each. */
  public void convolve(double firstRate, double secondRate, double[][] results, double[][] byRate) {
    if (steps.length != 1) {
      convolve(firstRate, results[0], byRate[0]);
      convolve(secondRate, results[1], byRate[1]);
      return;
    }
    steps[0].set(firstRate, lengths[0]);
    other.set(secondRate, lengths[0]);
    convolveBoth(steps[0], other, results, byRate);
  }

  /** Each recursion waits on its own last value, so two take little longer than one. */
  private void convolveBoth(
      ExponentialStep first, ExponentialStep second, double[][] results, double[][] byRate) {
    double[] one = results[0];
    double[] two = results[1];
    double[] oneByRate = byRate[0];
    double[] twoByRate = byRate[1];
    double a = 0;
    double b = 0;
    double da = 0;
    double db = 0;
    one[0] = 0;
    two[0] = 0;
    oneByRate[0] = 0;
    twoByRate[0] = 0;
    for (int i = 0; i < slopes.length; i++) {
      double value = values[i];
      double slope = slopes[i];
      da = first.advanceByRate(da, a, value, slope);
      db = second.advanceByRate(db, b, value, slope);
      a = first.advance(a, value, slope);
      b = second.advance(b, value, slope);
      one[i + 1] = a;
      two[i + 1] = b;
      oneByRate[i + 1] = da;
      twoByRate[i + 1] = db;
    }
  }

  /** Convolves on an even grid, where one set of weights can stay in registers. */
  private void convolveEvenly(ExponentialStep step, double[] result, double[] byRate) {
    double decay = step.decay;
    double ofValue = step.ofValue;
    double ofSlope = step.ofSlope;
    double ofValueByRate = step.ofValueByRate;
    double ofSlopeByRate = step.ofSlopeByRate;
    double ofSum = step.length * decay;
    double sum = 0;
    double derivative = 0;
    for (int i = 0; i < slopes.length; i++) {
      double value = values[i];
      double slope = slopes[i];
      derivative =
          decay * derivative + (ofValueByRate * value + ofSlopeByRate * slope - ofSum * sum);
      sum = decay * sum + (ofValue * value + ofSlope * slope);
      result[i + 1] = sum;
      byRate[i + 1] = derivative;
    }
  }

  private void prepare(double rate) {
    for (int i = 0; i < steps.length; i++) {
      steps[i].set(rate, lengths[i]);
    }
  }
}
