package org.perfusionlexicon.models.internal.signal;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Regression;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/** M.SM1, transverse decay: S = S0 exp(-TE R), where R is R2* or R2. */
final class EchoDecay {
  private EchoDecay() {}

  static PointwiseModel gradientEcho() {
    return model("M.SM1.001", SignalPorts.R2_STAR);
  }

  static PointwiseModel spinEcho() {
    return model("M.SM1.002", SignalPorts.R2);
  }

  private static PointwiseModel model(String code, In<Samples> rate) {
    Signature signature =
        Signature.of(code, SignalPorts.S0, rate, SignalPorts.TE, SignalPorts.SIGNAL)
            .describedAs(
                "S = S0 exp(-TE "
                    + rate.name()
                    + "). Analytical inversion gives one unknown at each sample, or both from the"
                    + " line of log S against two or more echo times.");
    return new PointwiseModel(
        Equation.of(signature, "S0*exp(-TE*" + rate.name() + ")")
            .pairing(
                rate.name(),
                List.of("S0"),
                (echoes, signal, variables) -> {
                  Regression.Line line = logLine(echoes, signal);
                  variables[0] = Math.exp(line.intercept());
                  variables[1] = -line.slope();
                })
            .giving(Solution.MAGNITUDE));
  }

  static Regression.Line logLine(double[] echoes, double[] signal) {
    double[] logarithms = new double[signal.length];
    for (int i = 0; i < signal.length; i++) {
      logarithms[i] = Math.log(signal[i]);
    }
    return Regression.Line.through(echoes, logarithms);
  }
}
