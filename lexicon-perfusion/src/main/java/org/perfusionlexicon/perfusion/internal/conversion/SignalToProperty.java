package org.perfusionlexicon.perfusion.internal.conversion;

import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.perfusion.internal.inversion.Inversions;
import org.perfusionlexicon.support.Computation;

/** P.SE1.001: solves a signal model for R1, R2, R2* or susceptibility, sample by sample. */
final class SignalToProperty extends SignalInversion {
  static final In<Text> LOGARITHM =
      Computation.choice("logarithm", "library", "series")
          .describedAs(
              "how logarithms are taken; series is faster, and may differ in the last digit");
  private static final MethodPort<Process> MODEL = Inversions.model(SIGNAL, "M.SM").optional();

  SignalToProperty() {
    super(
        Signature.of(
                "P.SE1.001",
                SIGNAL,
                MODEL,
                Inversions.inversion(SIGNAL, MODEL).orElse(Inversions.ANALYTICAL),
                LOGARITHM)
            .describedAs(
                "Solves a signal model for the electromagnetic property that is left without a"
                    + " value. A curve fails if it is flat, if a magnitude is zero or negative at"
                    + " any point, or if the model cannot reach it."),
        SIGNAL,
        Out.samples("property", Q.OTHER_ELECTROMAGNETIC)
            .describedAs("R1, R2, R2* or susceptibility"),
        "Q.EL1");
  }

  @Override
  boolean takesSeries(Block block) {
    return block.in(0).text(LOGARITHM).equals("series");
  }
}
