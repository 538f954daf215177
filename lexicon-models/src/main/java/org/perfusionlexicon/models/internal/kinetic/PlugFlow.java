package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** What the models with a plug-flow capillary share. Fp and PS are their first two parameters. */
final class PlugFlow {
  /** In seconds. A start whose transit outlasts the scan would tell nothing of PS, ve or vp. */
  private static final double LONGEST_TRANSIT = 180;

  private PlugFlow() {}

  /**
   * Sets a response that is Fp until the transit time vp / Fp and then drops to E Fp, with E = 1 -
   * exp(-PS / Fp): a constant, its negative after the transit, and a third term for what leaked.
   *
   * @param ve the index of ve, from which the third term washes out; negative if nothing returns
   */
  static void expand(double[] p, int ve, int vp, Exponentials response) {
    double flow = Limits.flow(p[0]);
    double passes = p[1] / flow;
    double extracted = -Math.expm1(-passes);
    double ktrans = extracted * flow;
    double byPs = 1 - extracted;
    double byFlow = extracted - passes * byPs;
    double transit = Math.max(p[vp], 0) / flow;
    response.transit().is(transit).by(0, -transit / flow).by(vp, 1 / flow);
    response.amplitude(0).is(flow).by(0, 1);
    response.amplitude(1).is(-flow).by(0, -1);
    response.amplitude(2).is(ktrans).by(0, byFlow).by(1, byPs);
    if (ve >= 0) {
      double inverse = 1 / Limits.volume(p[ve]);
      response
          .rate(2)
          .is(ktrans * inverse)
          .by(0, byFlow * inverse)
          .by(1, byPs * inverse)
          .by(ve, -ktrans * inverse * inverse);
    }
  }

  /**
   * Sets of Fp, PS, ve and vp. A plateau that stands for an exponential is lower than its peak, by
   * how much the match cannot tell, so a short and a long transit time are both proposed.
   */
  static List<double[]> guesses(TwoTermResponse match) {
    return List.of(guess(match, 0.75), guess(match, 0.4));
  }

  private static double[] guess(TwoTermResponse match, double height) {
    double flow = height * match.fast() + match.slow();
    double extracted = Math.min(Math.max(match.slow() / flow, 0.01), 0.9);
    double vp = match.fast() / match.fastRate() / (1 - extracted);
    double ve = extracted * flow / match.slowRate();
    if (match.fast() < 0.1 * match.slow()) {
      // One exponential explains it all, as when the transit is long: share its volume out.
      extracted = 1 - height;
      vp = height * Math.min(ve, 0.5);
      ve -= vp;
    }
    return new double[] {
      flow, -flow * Math.log1p(-extracted), ve, Math.min(vp, height * LONGEST_TRANSIT * flow)
    };
  }
}
