package org.perfusionlexicon.models.internal.identity;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.Grids;

/** Moments of a distribution of transit times, by the trapezoid rule. */
final class Moments {
  static final String AREA_RULE =
      "The distribution is not normalized; the result is flagged if its area is more than 5 % from"
          + " 1.";
  private static final double AREA_TOLERANCE = 0.05;

  private Moments() {}

  static Curve integrable(Inputs in, In<Curve> port) {
    Curve curve = in.get(port);
    if (curve.size() < 2) {
      throw new InputException(
          "'" + port.name() + "' has one point, and so no area. Give a curve over time.");
    }
    Grids.requireAscending(curve.grid(), port.name());
    return curve;
  }

  static Curve distribution(Inputs in, In<Curve> port, Outputs out) {
    Curve curve = integrable(in, port);
    if (Math.abs(Grids.area(curve) - 1) > AREA_TOLERANCE) {
      out.flag(Status.IMPLAUSIBLE);
    }
    return curve;
  }

  static double mean(Curve distribution) {
    return integral(distribution, t -> t);
  }

  static double variance(Curve distribution, double mean) {
    return integral(distribution, t -> (t - mean) * (t - mean));
  }

  private static double integral(Curve curve, DoubleUnaryOperator weight) {
    double[] weighted = new double[curve.size()];
    Arrays.setAll(weighted, i -> weight.applyAsDouble(curve.x(i)) * curve.get(i));
    return Grids.area(curve.withValues(weighted, Unit.UNSTATED));
  }
}
