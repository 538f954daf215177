package org.perfusionlexicon.models.internal.kinetic.convolution;

import org.perfusionlexicon.numerics.ExponentialSteps;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/**
 * One pass along a {@link ConvolutionSchedule}, for voxels that share a delay. It convolves as
 * {@link ExponentialsConvolver} does.
 */
final class ScheduledCurves implements BlockCurves {
  private final ConvolutionSchedule schedule;
  private final int count;
  private final int terms;
  private final boolean hasInput;
  private final ExponentialSteps[][] steps;
  private final double[][] spare;
  private double[][] atKnot;
  private int knot;

  ScheduledCurves(ConvolutionSchedule schedule, BlockExponentials responses, RowPool pool) {
    this.schedule = schedule;
    count = responses.count;
    terms = responses.rates.length;
    hasInput = responses.curves() > 2 * terms;
    steps = new ExponentialSteps[terms][schedule.lengths.length];
    for (int m = 0; m < terms; m++) {
      for (int k = 0; k < schedule.lengths.length; k++) {
        steps[m][k] =
            new ExponentialSteps(
                responses.rates[m],
                schedule.lengths[k],
                pool.takeUncleared(ExponentialSteps.ROWS),
                count);
      }
    }
    spare = pool.take(2 * terms);
    atKnot = spare;
  }

  @Override
  public void fill(int time, double[][] rows, boolean kept) {
    // The caller's rows can carry the convolution on only if they hold it at a knot.
    moveTo(schedule.knots[time], schedule.offsets[time] < 0 && kept ? rows : spare);
    if (schedule.offsets[time] >= 0) {
      advance(schedule.offsets[time], rows);
    } else {
      copyTo(rows);
    }
    if (hasInput) {
      Lanes.fill(rows[2 * terms], schedule.values[time], count);
    }
  }

  private void moveTo(int target, double[][] rows) {
    for (; knot < target; knot++) {
      advance(schedule.pieceLengths[knot], rows);
      atKnot = rows;
    }
    copyTo(rows);
    atKnot = rows;
  }

  private void copyTo(double[][] rows) {
    for (int c = 0; rows != atKnot && c < 2 * terms; c++) {
      System.arraycopy(atKnot[c], 0, rows[c], 0, count);
    }
  }

  private void advance(int length, double[][] after) {
    double value = schedule.input.values[knot];
    double slope = schedule.input.slopes[knot];
    for (int m = 0; m < terms; m++) {
      ExponentialSteps step = steps[m][length];
      step.advanceByRate(atKnot[2 * m + 1], atKnot[2 * m], value, slope, after[2 * m + 1]);
      step.advance(atKnot[2 * m], value, slope, after[2 * m]);
    }
  }
}
