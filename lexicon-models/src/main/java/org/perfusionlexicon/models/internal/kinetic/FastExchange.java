package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/**
 * Plasma and interstitium as one compartment: I(t) = Fp exp(-t Fp / (ve + vp)). Only the sum of the
 * volumes shapes the curve, so a fit needs one of them fixed.
 */
final class FastExchange extends ExponentialModel {
  FastExchange() {
    super(
        Signature.of("M.IC1.003", FP, VE, VP)
            .describedAs(
                "The AIF convolved with Fp exp(-t Fp/(ve + vp)): plasma and interstitium mix at"
                    + " once. A fit needs ve or vp fixed."),
        ResponseForm.EXPONENTIAL,
        1,
        0);
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isFree(VE) && setup.isFree(VP)) {
      throw new InputException(
          "only the sum of ve and vp shapes this curve, so both cannot be fitted. Fix one; with vp"
              + " at 0 %, ve is the sum.");
    }
    return super.specialize(setup);
  }

  @Override
  public void respond(Values values, Response response) {
    double rate = values.get(FP) / (values.get(VE) + values.get(VP));
    response.in("p").exponential(rate, rate);
    response.in("e").exponential(rate, rate);
  }

  @Override
  void expand(double[] p, Exponentials response) {
    compartment(p[0], p[1] + p[2], response);
    double volume = Limits.volume(p[1] + p[2]);
    response.rate(0).by(2, -p[0] / (volume * volume));
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    double sum = match.slow() / match.slowRate();
    return List.of(new double[] {match.slow(), sum - known[2], sum - known[1]});
  }
}
