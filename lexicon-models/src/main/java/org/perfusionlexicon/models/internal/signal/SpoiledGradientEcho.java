package org.perfusionlexicon.models.internal.signal;

import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Regression;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/**
 * M.SM2.002, the steady state of a spoiled gradient echo: S = S0 sin a (1 - E) / (1 - E cos a),
 * with E = exp(-TR R1) and a = B1 flip. No R1 gives a signal of S0 sin a or more.
 */
final class SpoiledGradientEcho {
  private static final int S0 = 0;
  private static final int R1 = 1;
  private static final int TR = 2;
  private static final int B1 = 4;

  private SpoiledGradientEcho() {}

  static PointwiseModel model() {
    Signature signature =
        Signature.of(
                "M.SM2.002",
                SignalPorts.S0,
                SignalPorts.R1,
                SignalPorts.TR,
                SignalPorts.FLIP.axis(),
                SignalPorts.B1,
                SignalPorts.SIGNAL)
            .describedAs(
                "S = S0 sin a (1 - E) / (1 - E cos a), with E = exp(-TR R1) and a = B1 flip."
                    + " Analytical inversion gives one unknown at each sample, or S0 and R1"
                    + " together from the line of S/sin a against S/tan a.")
            .departing(
                "The printed numerator has exp(+TR R1), which makes the signal negative. B1 is an"
                    + " extra input.");
    return new PointwiseModel(
        Equation.of(
                signature,
                "S0*sin(a)*((1-E)/(1-cos(a)*E))",
                Map.of("a", "B1*flip", "E", "exp(-TR*R1)"))
            .solving("R1", "log((S0*sin(a)-signal*cos(a))/(S0*sin(a)-signal))/TR")
            .pairing("R1", List.of("S0"), SpoiledGradientEcho::linearized)
            .giving(Solution.MAGNITUDE));
  }

  /** S / sin a against S / tan a has slope E and intercept S0 (1 - E). */
  private static void linearized(double[] flips, double[] signal, double[] variables) {
    double[] x = new double[flips.length];
    double[] y = new double[flips.length];
    for (int i = 0; i < flips.length; i++) {
      double angle = variables[B1] * flips[i];
      y[i] = signal[i] < 0 ? Double.NaN : signal[i] / Math.sin(angle);
      x[i] = y[i] * Math.cos(angle);
    }
    Regression.Line line = Regression.Line.through(x, y);
    variables[R1] = -Math.log(line.slope()) / variables[TR];
    variables[S0] = line.intercept() / (1 - line.slope());
  }
}
