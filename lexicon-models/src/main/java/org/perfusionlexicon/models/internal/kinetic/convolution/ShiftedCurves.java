package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.Arrays;
import org.perfusionlexicon.numerics.ExponentialSteps;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.RowPool;

/**
 * One pass along an input that steps as the frames do, for voxels that each have their own delay. A
 * delay is a shift by whole steps, which only changes the samples that a voxel reads, and a part of
 * a step, which is the same at every frame. It convolves as {@link DelayedInput} does.
 */
final class ShiftedCurves implements BlockCurves {
  private final int count;

  // These hold the input's samples and slopes, with room before and after for every shift.
  private final double[] values;
  private final double[] slopes;
  private final double[] meanSlopes;

  /** This is the place of the first knot in those arrays. */
  private final int origin;

  /** For each voxel, this is the last knot before its first frame. */
  private final int[] firstKnots;

  /** For each voxel, this is how far its frames lie past their knots. */
  private final double[] past;

  private final int[] onKnots;
  private final ExponentialSteps[] wholeSteps;
  private final ExponentialSteps[] partSteps;
  private final double[][] atKnot;
  private final double[] value;
  private final double[] slope;

  ShiftedCurves(InputCurve input, double[] delays, BlockExponentials responses, RowPool pool) {
    count = responses.count;
    int knots = input.knots.length;
    int frames = input.size();
    past = pool.take();
    firstKnots = new int[count];
    int latest = place(input, delays);
    int before = frames + latest;
    values = padded(input.values, before, before, input.values[knots - 1]);
    slopes = padded(input.slopes, before, before, 0);
    meanSlopes = padded(input.meanSlopes, before, before, 0);
    origin = before;
    onKnots = LaneSearch.outside(past, Double.MIN_VALUE, Double.MAX_VALUE, count);
    int terms = responses.rates.length;
    wholeSteps = new ExponentialSteps[terms];
    partSteps = new ExponentialSteps[terms];
    for (int m = 0; m < terms; m++) {
      double[] rates = responses.rates[m];
      wholeSteps[m] =
          new ExponentialSteps(
              rates, input.meanStep(), pool.takeUncleared(ExponentialSteps.ROWS), count);
      partSteps[m] =
          new ExponentialSteps(rates, past, pool.takeUncleared(ExponentialSteps.ROWS), count);
    }
    atKnot = pool.take(2 * terms);
    value = pool.take();
    slope = pool.take();
    // An early input has been flowing in since before the first frame.
    for (int time = -latest; time < 0; time++) {
      read(time);
      advance(wholeSteps, atKnot);
    }
  }

  /** Splits each delay into whole steps and a part, and gives the latest of the first knots. */
  private int place(InputCurve input, double[] delays) {
    double step = input.meanStep();
    int latest = 0;
    for (int i = 0; i < count; i++) {
      double time = input.times[0] - delays[i] - input.knots[0];
      int knot = (int) Math.floor((time + input.rounding) / step);
      past[i] = time - knot * step > input.rounding ? time - knot * step : 0;
      // A voxel whose frames all precede the input reads only zeros.
      firstKnots[i] = Math.max(knot, -input.size());
      latest = Math.max(latest, knot);
    }
    return latest;
  }

  private static double[] padded(double[] samples, int before, int after, double last) {
    double[] all = new double[before + samples.length + after];
    System.arraycopy(samples, 0, all, before, samples.length);
    Arrays.fill(all, before + samples.length, all.length, last);
    return all;
  }

  @Override
  public void fill(int time, double[][] rows, boolean kept) {
    read(time);
    advance(partSteps, rows);
    advance(wholeSteps, atKnot);
    double[] input = rows[atKnot.length];
    double[] inputSlope = rows[atKnot.length + 1];
    System.arraycopy(value, 0, input, 0, count);
    LaneProducts.add(input, past, slope, count);
    System.arraycopy(slope, 0, inputSlope, 0, count);
    for (int voxel : onKnots) {
      inputSlope[voxel] = meanSlopes[origin + firstKnots[voxel] + time];
    }
  }

  private void read(int time) {
    for (int i = 0; i < count; i++) {
      value[i] = values[origin + firstKnots[i] + time];
      slope[i] = slopes[origin + firstKnots[i] + time];
    }
  }

  private void advance(ExponentialSteps[] steps, double[][] after) {
    for (int m = 0; m < steps.length; m++) {
      steps[m].advanceByRate(atKnot[2 * m + 1], atKnot[2 * m], value, slope, after[2 * m + 1]);
      steps[m].advance(atKnot[2 * m], value, slope, after[2 * m]);
    }
  }
}
