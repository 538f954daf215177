package org.perfusionlexicon.describe;

import java.util.List;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * The trapezoid area between two limits, with the curve interpolated at each and no baseline taken
 * off. Nothing is extrapolated: a typed limit off the grid is refused, and a computed one leaves
 * the area undefined.
 */
final class AreaUnderCurve implements Process {
  private static final In<Curve> DATA = In.curve("data", Q.DATA);
  private static final In<Scalar> START =
      In.scalar("start", Q.START_OF_RANGE)
          .withUnit(UnitRule.gridOf(DATA))
          .optional()
          .describedAs("lower limit; else the first grid point");
  private static final In<Scalar> END =
      In.scalar("end", Q.END_OF_RANGE)
          .withUnit(UnitRule.gridOf(DATA))
          .optional()
          .describedAs("upper limit; else the last grid point");
  private static final Out<Scalar> AREA =
      Out.scalar("AUC", Q.AREA_UNDER_CURVE, UnitRule.unitOf(DATA).times(UnitRule.gridOf(DATA)));
  private static final Memo<Vector> GRID = Memo.shared(AreaUnderCurve::checkedGrid);

  // Frame times are often stored in single precision.
  private static final double ROUNDING = 1e-6;

  @Override
  public Signature signature() {
    return Signature.of("G.CD1.013", DATA, START, END, AREA)
        .describedAs("The integral of the curve from start to end.")
        .departing(
            "No rule is printed: it is the trapezoid rule, interpolating at the limits, with no"
                + " baseline taken off.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Vector grid = in.get(GRID);
    Curve data = in.get(DATA);
    double start = in.find(START).map(Scalar::value).orElse(grid.get(0));
    double end = in.find(END).map(Scalar::value).orElse(grid.get(grid.size() - 1));
    if (start > end || !covers(grid, start) || !covers(grid, end)) {
      out.flag(Status.PARTLY_UNDEFINED);
      out.set(AREA, Double.NaN);
      return;
    }
    double x = start;
    double y = Grids.interpolate(data, start);
    double twice = 0;
    for (int i = Grids.floor(grid, start) + 1; i < data.size() && data.x(i) < end; i++) {
      twice += (data.x(i) - x) * (data.get(i) + y);
      x = data.x(i);
      y = data.get(i);
    }
    out.set(AREA, (twice + (end - x) * (Grids.interpolate(data, end) + y)) / 2);
  }

  private static boolean covers(Vector grid, double x) {
    double first = grid.get(0);
    double last = grid.get(grid.size() - 1);
    double slack = ROUNDING * (last - first);
    return x >= first - slack && x <= last + slack;
  }

  private static Vector checkedGrid(Inputs in) {
    Vector grid = Positions.requireSpan(in.grid(DATA));
    List<Scalar> typed =
        Stream.of(START, END).flatMap(port -> in.setup().literal(port).stream()).toList();
    for (Scalar limit : typed) {
      if (!covers(grid, limit.value())) {
        throw new InputException(
            "the limit "
                + limit
                + " lies off the grid, which runs from "
                + grid.unit().format(grid.get(0))
                + " to "
                + grid.unit().format(grid.get(grid.size() - 1))
                + ". Give 'start' and 'end' within it.");
      }
    }
    if (typed.size() == 2 && typed.get(0).value() > typed.get(1).value()) {
      throw new InputException(
          "'start' (" + typed.get(0) + ") is after 'end' (" + typed.get(1) + "). Swap them.");
    }
    return grid;
  }
}
