package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.Arrays;
import org.perfusionlexicon.numerics.ExponentialStep;

/** An input as it is at the wanted times after a delay, with its exact convolutions there. */
public final class DelayedInput {
  private final InputCurve input;
  private final ExponentialStep step = new ExponentialStep();
  private final double[] atKnots;
  private final double[] atKnotsByRate;
  private final int[] knot;

  /**
   * Times in a row that are equally far past their knots, as on even grids, share their weights.
   */
  private final int[] runStart;

  private final double[] runOffset;
  private final double[] values;
  private final double[] slopes;
  private double delay = Double.NaN;
  private boolean onKnots;
  private int runs;

  /** Starts with no delay. */
  public DelayedInput(InputCurve input) {
    this.input = input;
    atKnots = new double[input.knots.length];
    atKnotsByRate = new double[input.knots.length];
    knot = new int[input.size()];
    runStart = new int[input.size() + 1];
    runOffset = new double[input.size()];
    values = new double[input.size()];
    slopes = new double[input.size()];
    delayBy(0);
  }

  /** Sets the delay, which is never rounded to the grid. */
  public void delayBy(double seconds) {
    if (seconds == delay) {
      return;
    }
    delay = seconds;
    double[] knots = input.knots;
    double[] times = input.times;
    double rounding = input.rounding;
    int i = 0;
    for (; i < times.length && times[i] - seconds + rounding < knots[0]; i++) {
      values[i] = 0;
      slopes[i] = 0;
    }
    int count = 0;
    double shared = -1;
    for (int j = 0; i < times.length; i++) {
      if (input.isInStep && count > 0 && j + 1 < knots.length) {
        int more = Math.min(times.length - i, knots.length - 1 - j);
        follow(i, j + 1, more, shared);
        j += more;
        i += more - 1;
        continue;
      }
      double time = times[i] - seconds;
      while (j + 1 < knots.length && knots[j + 1] <= time + rounding) {
        j++;
      }
      double past = time - knots[j];
      if (Math.abs(past - shared) > rounding) {
        shared = past <= rounding ? 0 : past;
        runStart[count] = i;
        runOffset[count++] = shared;
      }
      knot[i] = j;
      values[i] = input.values[j] + shared * input.slopes[j];

      slopes[i] = shared > 0 ? input.slopes[j] : input.meanSlopes[j];
    }
    runs = count;
    runStart[count] = times.length;
    onKnots = count == 1 && runStart[0] == 0 && shared == 0 && times.length == knots.length;
  }

  /** Places so many times, each as far past the next knot. It spares a search for each. */
  private void follow(int time, int first, int count, double past) {
    for (int k = 0; k < count; k++) {
      knot[time + k] = first + k;
      values[time + k] = input.values[first + k] + past * input.slopes[first + k];
    }
    System.arraycopy(past > 0 ? input.slopes : input.meanSlopes, first, slopes, time, count);
  }

  /** Where a time lies: so far past a knot. */
  @FunctionalInterface
  interface Place {
    void accept(int time, int knot, double past);
  }

  /** Tells of each time from the input's beginning on. */
  void forEachTime(Place place) {
    for (int run = 0; run < runs; run++) {
      for (int i = runStart[run]; i < runStart[run + 1]; i++) {
        place.accept(i, knot[i], runOffset[run]);
      }
    }
  }

  /** The input at each time. The array is reused: do not change or keep it. */
  public double[] values() {
    return values;
  }

  /** The input's slope at each time, in a reused array. */
  double[] slopes() {
    return slopes;
  }

  /**
   * Fills {@code result} with a multiple of half the change in slope at each time, and tells
   * whether any time is on a knot. If none is, it is left alone.
   */
  boolean bends(double factor, double[] result) {
    boolean any = false;
    for (int run = 0; run < runs; run++) {
      if (runOffset[run] == 0) {
        if (!any) {
          Arrays.fill(result, 0);
          any = true;
        }
        for (int i = runStart[run]; i < runStart[run + 1]; i++) {
          result[i] = factor * (input.slopes[knot[i]] - slopes[i]);
        }
      }
    }
    return any;
  }

  /** Fills {@code result} with the convolution with exp(-rate t). */
  public void convolve(double rate, double[] result) {
    if (onKnots) {
      input.convolution.convolve(rate, result);
      return;
    }
    input.convolution.convolve(rate, atKnots);
    Arrays.fill(result, 0, runStart[0], 0);
    for (int run = 0; run < runs; run++) {
      step.set(rate, runOffset[run]);
      for (int i = runStart[run], end = runStart[run + 1]; i < end; i++) {
        int j = knot[i];
        result[i] = step.advance(atKnots[j], input.values[j], input.slopes[j]);
      }
    }
  }

  /** Convolves at two rates, with the derivatives by them, into the first two arrays of each. */
  void convolve(double firstRate, double secondRate, double[][] results, double[][] byRate) {
    if (onKnots) {
      input.convolution.convolve(firstRate, secondRate, results, byRate);
    } else {
      convolve(firstRate, results[0], byRate[0]);
      convolve(secondRate, results[1], byRate[1]);
    }
  }

  /** Convolves at one rate, with the derivative by it. */
  public void convolve(double rate, double[] result, double[] byRate) {
    if (onKnots) {
      input.convolution.convolve(rate, result, byRate);
      return;
    }
    input.convolution.convolve(rate, atKnots, atKnotsByRate);
    Arrays.fill(result, 0, runStart[0], 0);
    Arrays.fill(byRate, 0, runStart[0], 0);
    for (int run = 0; run < runs; run++) {
      step.set(rate, runOffset[run]);
      for (int i = runStart[run], end = runStart[run + 1]; i < end; i++) {
        int j = knot[i];
        double before = atKnots[j];
        double value = input.values[j];
        double slope = input.slopes[j];
        result[i] = step.advance(before, value, slope);
        byRate[i] = step.advanceByRate(atKnotsByRate[j], before, value, slope);
      }
    }
  }
}
