package org.perfusionlexicon.deconvolve.internal.discretization;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** Evenly spaced points that stand in for an ascending grid. */
public record EvenGrid(Vector points, double step, boolean isOriginal) {
  // Time stamps are rounded, so a grid this close to even, in steps, is taken to be even.
  private static final double JITTER = 0.01;
  private static final int MOST_POINTS_FOR_EACH = 4;

  /** The grid itself if it is even; else its span, cut at about its median spacing. */
  public static EvenGrid of(Vector grid, String whose) {
    int n = Grids.requireAscending(grid, whose).size();
    if (n < 2) {
      throw new InputException(whose + " has one point. Give a curve of at least two.");
    }
    double first = grid.get(0);
    double span = grid.get(n - 1) - first;
    double mean = span / (n - 1);
    if (IntStream.range(0, n)
        .allMatch(i -> Math.abs(grid.get(i) - first - i * mean) <= JITTER * mean)) {
      return new EvenGrid(grid, mean, true);
    }
    double median =
        IntStream.range(1, n)
            .mapToDouble(i -> grid.get(i) - grid.get(i - 1))
            .sorted()
            .toArray()[(n - 2) / 2];
    int steps = (int) Math.min(Math.round(span / median), (long) MOST_POINTS_FOR_EACH * n);
    double[] points = new double[steps + 1];
    Arrays.setAll(points, i -> first + span * i / steps);
    return new EvenGrid(Vector.adopt(points, grid.unit()), span / steps, false);
  }

  /** The number of points. */
  public int size() {
    return points.size();
  }

  /** Fills the start of {@code values} with a curve of the original grid, linearly interpolated. */
  public void sample(Curve curve, double[] values) {
    if (isOriginal) {
      curve.data().copyTo(values);
      return;
    }
    for (int i = 0; i < size(); i++) {
      values[i] = Grids.interpolate(curve, points.get(i));
    }
  }
}
