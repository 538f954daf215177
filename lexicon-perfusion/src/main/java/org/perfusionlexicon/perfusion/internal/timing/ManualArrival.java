package org.perfusionlexicon.perfusion.internal.timing;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** P.BA2.001: the arrival time that the user read off the curve. */
final class ManualArrival implements Process {
  private static final In<Curve> DATA =
      EstimateArrival.DATA.optional().describedAs("curve that was inspected");
  private static final In<Scalar> GIVEN =
      In.scalar("BAT", Q.BOLUS_ARRIVAL_TIME).withUnit(UnitRule.gridOf(DATA));
  private static final Out<Scalar> ARRIVAL =
      EstimateArrival.ARRIVAL.withUnit(UnitRule.unitOf(GIVEN));

  @Override
  public Signature signature() {
    return Signature.of("P.BA2.001", DATA, GIVEN, ARRIVAL)
        .manual()
        .describedAs("Records an arrival time chosen by eye.")
        .departing(
            "The chosen time is an input. If the curve is given too, the time must lie within its"
                + " grid.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Scalar arrival = in.get(GIVEN);
    if (in.find(DATA).isPresent()) {
      Vector grid = Grids.requireAscending(in.grid(DATA), "'data'");
      double last = grid.get(grid.size() - 1);
      if (arrival.value() < grid.get(0) || arrival.value() > last) {
        throw new InputException(
            "BAT",
            arrival
                + " is outside the data, which run from "
                + grid.unit().format(grid.get(0))
                + " to "
                + grid.unit().format(last),
            "Give a time within them");
      }
    }
    out.set(ARRIVAL, arrival.value());
  }
}
