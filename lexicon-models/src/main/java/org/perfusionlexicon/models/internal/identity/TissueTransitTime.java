package org.perfusionlexicon.models.internal.identity;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.Grids;

/** M.ID2.002, the mean transit time as the area under the residue function. */
final class TissueTransitTime implements Process {
  private static final In<Curve> RESIDUE = In.curve("residue", Q.RESIDUE_FUNCTION).over(Q.TIME);
  private static final Out<Scalar> MTT = Out.scalar("MTT", Q.MEAN_TRANSIT_TIME.in("t"));

  @Override
  public Signature signature() {
    return Signature.of("M.ID2.002", RESIDUE, MTT)
        .describedAs(
            "MTT is the area under the residue function, by the trapezoid rule. Nothing is added"
                + " for the time after the last sample.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    out.set(MTT, Grids.area(Moments.integrable(in, RESIDUE)));
  }
}
