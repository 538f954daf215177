package org.perfusionlexicon.perfusion.internal.conversion;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;
import org.perfusionlexicon.perfusion.internal.inversion.ModelToInvert;

/**
 * P.EC1.001: solves a relaxation or susceptibility model for concentration. Negative results are
 * kept.
 */
final class PropertyToConcentration extends ModelToInvert {
  static final In<Samples> PROPERTY =
      In.samples("property", Q.DATA)
          .alsoCalled("Q.EL1.001", "Q.EL1.004", "Q.EL1.007", "Q.EL1.011")
          .describedAs("R1, R2, R2* or susceptibility");
  private static final MethodPort<Process> MODEL = Inversions.model(PROPERTY, "M.EL1").optional();

  PropertyToConcentration() {
    super(
        Signature.of(
                "P.EC1.001",
                PROPERTY,
                MODEL,
                Inversions.inversion(PROPERTY, MODEL).orElse(Inversions.ANALYTICAL))
            .describedAs(
                "Solves a model of an electromagnetic property for the concentration. Negative"
                    + " values are kept, so noise stays unbiased."),
        ConvertSignal.CONCENTRATION,
        Q.CONCENTRATION.code());
  }
}
