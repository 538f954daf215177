package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/**
 * The exchange model: two exponentials whose rates are the roots of vp ve k² - (ve (Fp + PS) + vp
 * PS) k + Fp PS. Their amplitudes sum to Fp, and the response starts with slope -Fp² / vp. The
 * forms used stay accurate as any parameter goes to 0.
 */
final class TwoCompartmentExchange extends ExponentialModel {
  TwoCompartmentExchange() {
    super(
        Signature.of("M.IC1.009", FP, PS, VE, VP)
            .describedAs(
                "Well-mixed plasma, fed by Fp, exchanges with a well-mixed interstitium through PS."
                    + " The AIF is convolved with the two exponentials that solve this.")
            .departing(
                "The printed impulse response, its rates and its weight E- do not solve the printed"
                    + " differential equations, which are right. Their solution is used."),
        ResponseForm.TWO_EXPONENTIALS,
        2,
        0);
  }

  /** Each compartment's response has the tissue's two rates, and an area of 1. */
  @Override
  public void respond(Values values, Response response) {
    double inflow = values.get(FP) / values.get(VP);
    double leak = values.get(PS) / values.get(VP);
    double back = values.get(PS) / values.get(VE);
    double gap = Math.sqrt(Math.pow(inflow + leak - back, 2) + 4 * leak * back);
    double fast = (inflow + leak + back + gap) / 2;
    double slow = inflow * back / fast;
    response
        .in("p")
        .exponential(inflow * (fast - back) / gap, fast)
        .exponential(inflow * (back - slow) / gap, slow);
    response.in("e").exponential(-inflow * back / gap, fast).exponential(inflow * back / gap, slow);
  }

  @Override
  void expand(double[] p, Exponentials response) {
    double flow = Limits.flow(p[0]);
    double ps = p[1];
    double ve = Limits.volume(p[2]);
    double vp = Limits.volume(p[3]);
    double gap = ve * (flow + ps) - vp * ps;
    double root = Math.sqrt(gap * gap + 4 * ps * ps * ve * vp);
    double half = (ve * (flow + ps) + vp * ps + root) / 2;
    double perRoot = 1 / root;
    double perHalf = 1 / half;
    double perVolumes = 1 / (ve * vp);
    double fast = half * perVolumes;
    double slow = flow * ps * perHalf;
    double excess = flow - vp * slow;
    double amplitude = flow * ve * excess * perRoot;
    response.amplitude(0).is(amplitude);
    response.amplitude(1).is(flow - amplitude);
    response.rate(0).is(fast);
    response.rate(1).is(slow);
    for (int j = 0; j < 4; j++) {
      double dFlow = j == 0 ? 1 : 0;
      double dPs = j == 1 ? 1 : 0;
      double dVe = j == 2 ? 1 : 0;
      double dVp = j == 3 ? 1 : 0;
      double dOut = dVe * (flow + ps) + ve * (dFlow + dPs);
      double dBack = dVp * ps + vp * dPs;
      double dVolumes = dVe * vp + ve * dVp;
      double dRoot =
          (gap * (dOut - dBack) + 2 * ps * (2 * dPs * ve * vp + ps * dVolumes)) * perRoot;
      double dHalf = (dOut + dBack + dRoot) / 2;
      double dSlow = (dFlow * ps + flow * dPs - slow * dHalf) * perHalf;
      double dExcess = dFlow - dVp * slow - vp * dSlow;
      double dAmplitude =
          ((dFlow * ve + flow * dVe) * excess + flow * ve * dExcess - amplitude * dRoot) * perRoot;
      response.amplitude(0).by(j, dAmplitude);
      response.amplitude(1).by(j, dFlow - dAmplitude);
      response.rate(0).by(j, (dHalf - fast * dVolumes) * perVolumes);
      response.rate(1).by(j, dSlow);
    }
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    return List.of(parametersOf(match));
  }

  /** A single exponential is the plasma alone. */
  @Override
  double @Nullable [] withoutExchange(TwoTermResponse match) {
    if ((match.fast() == 0) == (match.slow() == 0)) {
      return super.withoutExchange(match);
    }
    double flow = match.fast() + match.slow();
    double rate = match.fast() > 0 ? match.fastRate() : match.slowRate();
    return new double[] {flow, 0, 0, flow / rate, match.delay()};
  }

  /**
   * A curve that keeps rising fills the interstitium. It may be limited by PS behind a high flow,
   * or by the flow, with the plasma's volume filled too.
   */
  @Override
  List<double[]> rivalsOnBounds(double[] minimum, double[] upper) {
    double flow = minimum[0];
    double ps = minimum[1];
    return minimum[2] < Math.min(1, upper[2]) || ps > flow
        ? List.of()
        : List.of(new double[] {1.5 * ps, 3 * ps, 1, 1, minimum[4]});
  }

  /** Fp, PS, ve and vp of the exchange model that has this response. */
  static double[] parametersOf(TwoTermResponse match) {
    double flow = match.fast() + match.slow();
    // With one term absent PS and ve would both be 0, from where no fit can move.
    double fast = Math.min(Math.max(match.fast(), 1e-3 * flow), (1 - 1e-3) * flow);
    double slow = flow - fast;
    double fall = fast * match.fastRate() + slow * match.slowRate();
    double gap = match.fastRate() - match.slowRate();
    double spread = fast * slow * gap * gap / fall;
    return new double[] {
      flow, flow * spread / fall, spread / (match.fastRate() * match.slowRate()), flow * flow / fall
    };
  }
}
