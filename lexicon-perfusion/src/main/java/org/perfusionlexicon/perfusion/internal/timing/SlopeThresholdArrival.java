package org.perfusionlexicon.perfusion.internal.timing;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.Grids;

/**
 * P.BA2.003: the first grid point whose slope exceeds a threshold, in the data's unit over the
 * grid's.
 */
final class SlopeThresholdArrival extends ThresholdArrival {
  private static final In<Scalar> THRESHOLD =
      In.scalar("threshold", Q.LOWER_THRESHOLD)
          .withUnit(UnitRule.unitOf(DATA).per(UnitRule.gridOf(DATA)));

  SlopeThresholdArrival() {
    super(THRESHOLD);
  }

  @Override
  public Signature signature() {
    return Signature.of("P.BA2.003", DATA, THRESHOLD, EstimateArrival.ARRIVAL)
        .describedAs(
            "The first grid point whose slope is above the threshold. On a time grid, a bare"
                + " threshold is per second.")
        .departing("Central differences, one-sided at the ends. " + RULE);
  }

  @Override
  double measure(Curve curve, int index) {
    return Grids.slope(curve, index);
  }
}
