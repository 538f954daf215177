package org.perfusionlexicon.perfusion.internal.timing;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;
import org.perfusionlexicon.perfusion.internal.inversion.ModelToInvert;

/** P.BA2.005: the arrival time as a parameter of a fitted model, such as M.DM1.002 or M.DM1.003. */
final class ModelArrival extends ModelToInvert {
  private static final In<Curve> DATA = EstimateArrival.DATA;
  private static final MethodPort<Process> MODEL = Inversions.model(DATA, "M").optional();

  ModelArrival() {
    super(
        Signature.of(
                "P.BA2.005",
                DATA,
                MODEL,
                Inversions.inversion(DATA, MODEL).orElse(Inversions.OPTIMIZATION))
            .describedAs(
                "Fits a model that has the arrival time among its parameters, and returns that"
                    + " one."),
        Out.samples("BAT", Q.BOLUS_ARRIVAL_TIME),
        Q.BOLUS_ARRIVAL_TIME.code());
  }
}
