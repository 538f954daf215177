package org.perfusionlexicon.support;

import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;

/** What several modules ask of a curve whose grid ascends. */
public final class Grids {
  private Grids() {}

  /** Refuses a grid that does not strictly ascend, naming whose it is. */
  public static Vector requireAscending(Vector grid, String whose) {
    for (int i = 1; i < grid.size(); i++) {
      if (!(grid.get(i) > grid.get(i - 1))) {
        throw new InputException(
            "the grid of "
                + whose
                + " does not ascend: point "
                + (i + 1)
                + " is "
                + grid.unit().format(grid.get(i))
                + ", after "
                + grid.unit().format(grid.get(i - 1))
                + ". Sort the rows and remove repeats.");
      }
    }
    return grid;
  }

  /** The index of the last grid point at or before x; -1 if x is before them all. */
  public static int floor(Vector grid, double x) {
    int low = -1;
    int high = grid.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (grid.get(middle) <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The curve at x by linear interpolation; beyond either end, the value at that end. */
  public static double interpolate(Curve curve, double x) {
    int i = floor(curve.grid(), x);
    if (i < 0 || i == curve.size() - 1 || curve.x(i) == x) {
      return curve.get(Math.max(i, 0));
    }
    return curve.get(i)
        + (curve.get(i + 1) - curve.get(i)) * (x - curve.x(i)) / (curve.x(i + 1) - curve.x(i));
  }

  /** The area under the whole curve, by the trapezoid rule. */
  public static double area(Curve curve) {
    double twice = 0;
    for (int i = 1; i < curve.size(); i++) {
      twice += (curve.x(i) - curve.x(i - 1)) * (curve.get(i) + curve.get(i - 1));
    }
    return twice / 2;
  }

  /** The area from the first grid point to each, by the trapezoid rule. */
  public static double[] runningArea(Curve curve) {
    double[] area = new double[curve.size()];
    for (int i = 1; i < area.length; i++) {
      area[i] = area[i - 1] + (curve.x(i) - curve.x(i - 1)) * (curve.get(i) + curve.get(i - 1)) / 2;
    }
    return area;
  }

  /** The slope at an index from 0: a central difference, one-sided at the ends. */
  public static double slope(Curve curve, int index) {
    int before = Math.max(index - 1, 0);
    int after = Math.min(index + 1, curve.size() - 1);
    return (curve.get(after) - curve.get(before)) / (curve.x(after) - curve.x(before));
  }
}
