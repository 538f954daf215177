package org.perfusionlexicon.support;

import java.util.Arrays;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** Brings an input function onto the grid of the data it explains. */
public final class InputFunctions {
  // A curve this far under its peak is still at baseline, and so is known to have been before.
  private static final double BASELINE = 0.1;

  private InputFunctions() {}

  /** The curve at each point of an ascending grid, by linear interpolation. */
  public static double[] onto(Curve curve, Vector grid, String whose) {
    requireCover(curve, grid, whose);
    double[] values = new double[grid.size()];
    Arrays.setAll(values, i -> Grids.interpolate(curve, grid.get(i)));
    return values;
  }

  /**
   * Refuses a curve that is nowhere positive, that peaks outside the grid, or that falls short of
   * either end by more than a step and a half. It may start late if it starts at baseline.
   */
  public static void requireCover(Curve curve, Vector grid, String whose) {
    Grids.requireAscending(curve.grid(), whose);
    int peak = peak(curve);
    if (!(curve.get(peak) > 0)) {
      throw new InputException(
          whose + " is nowhere above zero. Give a curve that rises with the indicator.");
    }
    double first = grid.get(0);
    double last = grid.get(grid.size() - 1);
    double slack = 1.5 * (last - first) / Math.max(grid.size() - 1, 1);
    double end = curve.x(curve.size() - 1);
    boolean late =
        curve.x(0) > first + slack && Math.abs(curve.get(0)) > BASELINE * curve.get(peak);
    if (late || end < last - slack || curve.x(peak) < first || curve.x(peak) > last) {
      Unit unit = grid.unit();
      throw new InputException(
          "%s runs from %s to %s and peaks at %s, but the data run from %s to %s. Give both on one clock, over the same span."
              .formatted(
                  whose,
                  unit.format(curve.x(0)),
                  unit.format(end),
                  unit.format(curve.x(peak)),
                  unit.format(first),
                  unit.format(last)));
    }
  }

  /** The index of the first largest sample. */
  public static int peak(Samples samples) {
    int peak = 0;
    double largest = samples.get(0);
    for (int i = 1; i < samples.size(); i++) {
      double value = samples.get(i);
      if (value > largest) {
        largest = value;
        peak = i;
      }
    }
    return peak;
  }
}
