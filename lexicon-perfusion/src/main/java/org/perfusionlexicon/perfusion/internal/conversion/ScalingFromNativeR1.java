package org.perfusionlexicon.perfusion.internal.conversion;

import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.perfusion.internal.inversion.ModelToInvert;

/** P.SC2.001 (calibration): takes S0 from the measurement of R10. */
final class ScalingFromNativeR1 extends ModelToInvert {
  ScalingFromNativeR1() {
    super(
        Signature.of(
                "P.SC2.001/calibration",
                MethodPort.of("method", Process.class, "P.NR2")
                    .describedAs("native R1 method that also gives S0"))
            .describedAs(
                "Takes S0 from a native R1 measurement. It holds for the dynamic series only if"
                    + " both have the same gain, and if both models treat sin(flip) alike:"
                    + " M.SM2.003 and M.SM2.005 count it as part of S0.")
            .departing(ConvertSignal.PRINTED_TWICE),
        EstimateScaling.S0,
        Q.S0.code());
  }
}
