package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** Brings a curve to other times, without extrapolating it. */
final class Resampling {
  // Frame times are often stored in single precision.
  private static final double ROUNDING = 1e-6;

  private Resampling() {}

  /** Interpolates linearly, and refuses times that the curve does not cover. */
  static Curve onto(Vector times, Curve curve, String whose) {
    Vector own = Grids.requireAscending(curve.grid(), whose);
    double first = own.get(0);
    double last = own.get(own.size() - 1);
    double slack = ROUNDING * (last - first);
    double[] values = new double[times.size()];
    for (int i = 0; i < values.length; i++) {
      double time = times.get(i);
      if (time < first - slack || time > last + slack) {
        throw new InputException(
            whose
                + " runs from "
                + own.unit().format(first)
                + " to "
                + own.unit().format(last)
                + ", but is needed at "
                + times.unit().format(time)
                + ". Give a curve that covers every time.");
      }
      values[i] = Grids.interpolate(curve, time);
    }
    return new Curve(Vector.adopt(values, curve.unit()), times);
  }
}
