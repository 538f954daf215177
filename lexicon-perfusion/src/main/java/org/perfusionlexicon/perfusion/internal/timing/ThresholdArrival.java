package org.perfusionlexicon.perfusion.internal.timing;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/** The first grid point at which some measure of the curve is strictly above a threshold. */
abstract class ThresholdArrival implements Process {
  static final In<Curve> DATA = EstimateArrival.DATA;
  static final Memo<Vector> GRID =
      Memo.shared(in -> Grids.requireAscending(in.grid(DATA), "'data'"));
  static final String RULE =
      "Strictly above, with no interpolation; a curve that never is has no bolus. Convert a falling"
          + " signal first.";

  private final In<Scalar> threshold;

  ThresholdArrival(In<Scalar> threshold) {
    this.threshold = threshold;
  }

  abstract double measure(Curve curve, int index);

  @Override
  public final void run(Inputs in, Outputs out) {
    Vector grid = in.get(GRID);
    Curve curve = in.get(DATA);
    double limit = in.number(threshold);
    for (int i = 0; i < curve.size(); i++) {
      if (measure(curve, i) > limit) {
        out.set(EstimateArrival.ARRIVAL, grid.get(i));
        return;
      }
    }
    out.flag(Status.NO_BOLUS);
  }
}
