package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** One plasma compartment: I(t) = Fp exp(-t Fp / vp). With vp = 0 the curve is zero. */
final class NoExchange extends ExponentialModel {
  NoExchange() {
    super(
        Signature.of("M.IC1.002", FP, VP)
            .describedAs(
                "The AIF convolved with Fp exp(-t Fp/vp): well-mixed plasma that nothing leaks"
                    + " from.")
            .departing(
                "The printed differential equation has the tissue concentration on its left, where"
                    + " the capillary one belongs. The printed impulse response is right, and is"
                    + " used."),
        ResponseForm.EXPONENTIAL,
        1,
        0);
  }

  @Override
  public void respond(Values values, Response response) {
    double rate = values.get(FP) / values.get(VP);
    response.in("p").exponential(rate, rate);
  }

  @Override
  void expand(double[] p, Exponentials response) {
    compartment(p[0], p[1], response);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    return List.of(new double[] {match.slow(), match.slow() / match.slowRate()});
  }
}
