package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.ExponentialConvolution;
import org.perfusionlexicon.support.Grids;

/**
 * A piecewise-linear input, such as an AIF, and the times at which its effect is wanted. It is zero
 * before its first sample and keeps its last value after its last. One thread uses it at a time.
 */
public final class InputCurve {
  final double[] knots;
  final double[] values;

  /** The slope after each knot. */
  final double[] slopes;

  /**
   * The mean of the slopes on either side, which lets a fit of the delay leave a corner either way.
   */
  final double[] meanSlopes;

  final double[] times;

  /** Whether the knots and the times are both even, with one step. */
  final boolean isInStep;

  /** Times closer than this are the same. */
  final double rounding;

  final ExponentialConvolution convolution;

  /** Refuses grids that do not ascend, calling the input by its name. */
  public InputCurve(Curve curve, String name, Vector grid) {
    if (curve.size() < 2 || grid.size() < 1) {
      throw new InputException(
          name
              + " has "
              + curve.size()
              + " points, for "
              + grid.size()
              + " times. Give a curve of two or more points, and at least one time.");
    }
    knots = Grids.requireAscending(curve.grid(), name).toArray();
    times = Grids.requireAscending(grid, "the tissue curve").toArray();
    values = curve.toArray();
    slopes = new double[knots.length];
    for (int j = 0; j + 1 < knots.length; j++) {
      slopes[j] = (values[j + 1] - values[j]) / (knots[j + 1] - knots[j]);
    }
    rounding =
        Math.max(
            ExponentialConvolution.rounding(curve.grid().toArray()),
            ExponentialConvolution.rounding(grid.toArray()));
    convolution = new ExponentialConvolution(curve.grid().toArray(), curve.toArray());
    meanSlopes = new double[knots.length];
    for (int j = 0; j < knots.length; j++) {
      meanSlopes[j] = (slopes[j] + (j > 0 ? slopes[j - 1] : 0)) / 2;
    }
    double step = (knots[knots.length - 1] - knots[0]) / (knots.length - 1);
    isInStep = isEven(knots, step, rounding) && isEven(times, step, rounding);
  }

  private static boolean isEven(double[] points, double step, double rounding) {
    return IntStream.range(0, points.length)
        .allMatch(i -> Math.abs(points[i] - points[0] - i * step) <= rounding / 4);
  }

  /** Refuses an input that, even when this much later, ends well before the last time. */
  public InputCurve requireCover(String name, double delay) {
    int last = knots.length - 1;
    double end = times[times.length - 1];
    double slack = Math.max(1.5 * meanStep(), 0.02 * (knots[last] - knots[0]));
    if (end - delay > knots[last] + slack) {
      throw new InputException(
          name
              + " ends at "
              + Unit.SECOND.format(knots[last])
              + ", but the tissue curve goes on to "
              + Unit.SECOND.format(end)
              + ". Check the units of both time axes, or give "
              + name
              + " for the whole scan.");
    }
    return this;
  }

  /** Whether the input is zero until the last time, so that it can explain nothing. */
  public boolean isSilent() {
    for (int j = 0; j < knots.length && knots[Math.max(j - 1, 0)] < times[times.length - 1]; j++) {
      if (values[j] != 0) {
        return false;
      }
    }
    return true;
  }

  /** The number of times. */
  public int size() {
    return times.length;
  }

  /** The time from the input's first sample to the last time; at least one step. */
  public double duration() {
    return Math.max(times[times.length - 1] - knots[0], meanStep());
  }

  /** The mean spacing of the input's samples. */
  public double meanStep() {
    return (knots[knots.length - 1] - knots[0]) / (knots.length - 1);
  }
}
