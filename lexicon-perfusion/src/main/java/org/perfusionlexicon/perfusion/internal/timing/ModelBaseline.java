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

/** P.BL2.005: the baseline as a parameter of a fitted model, such as M.DM1.002 or M.DM1.003. */
final class ModelBaseline extends ModelToInvert {
  private static final In<Curve> DATA = EstimateArrival.DATA;
  private static final MethodPort<Process> MODEL = Inversions.model(DATA, "M").optional();

  ModelBaseline() {
    super(
        Signature.of(
                "P.BL2.005",
                DATA,
                MODEL,
                Inversions.inversion(DATA, MODEL).orElse(Inversions.OPTIMIZATION))
            .describedAs(
                "Fits a model that has the baseline among its parameters, and returns that one."),
        Out.samples("baseline", Q.BASELINE_VALUE),
        Q.BASELINE_VALUE.code());
  }
}
