package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/**
 * The uptake model: I(t) = Fp ((1 - E) exp(-k t) + E), with k = (Fp + PS) / vp and E = PS / (Fp +
 * PS). The print leaves Fp off the second term.
 */
final class TwoCompartmentUptake extends ExponentialModel {
  TwoCompartmentUptake() {
    super(
        Signature.of("M.IC1.007", FP, PS, VP)
            .describedAs(
                "The AIF convolved with Fp ((1 - E) exp(-t (Fp + PS)/vp) + E), where E = PS/(Fp +"
                    + " PS): well-mixed plasma, and leakage with no return.")
            .departing(
                "Fp multiplies both terms of the response, and leakage is driven by the capillary"
                    + " concentration, not the arterial one. E is derived and ve cancels."),
        ResponseForm.EXPONENTIAL_AND_CONSTANT,
        2,
        0);
  }

  @Override
  public void respond(Values values, Response response) {
    double inflow = values.get(FP) / values.get(VP);
    response.in("p").exponential(inflow, inflow + values.get(PS) / values.get(VP));
  }

  @Override
  void expand(double[] p, Exponentials response) {
    double flow = Limits.flow(p[0]);
    double outflow = flow + p[1];
    double vp = Limits.volume(p[2]);
    double kept = p[1] / outflow;
    double passed = flow / outflow;
    response.amplitude(0).is(flow * passed).by(0, 1 - kept * kept).by(1, -passed * passed);
    response.rate(0).is(outflow / vp).by(0, 1 / vp).by(1, 1 / vp).by(2, -outflow / (vp * vp));
    response.amplitude(1).is(flow * kept).by(0, kept * kept).by(1, passed * passed);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    double flow = match.fast() + match.slow();
    double ps = flow * match.slow() / Math.max(match.fast(), 0.05 * flow);
    return List.of(new double[] {flow, ps, (flow + ps) / match.fastRate()});
  }
}
