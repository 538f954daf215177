package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** The Tofts model: I(t) = Ktrans exp(-t Ktrans / ve). With ve = 0 the curve is zero. */
final class Tofts extends ExponentialModel {
  Tofts() {
    super(
        Signature.of("M.IC1.004", KTRANS, VE)
            .describedAs(
                "The AIF convolved with Ktrans exp(-t Ktrans/ve): exchange with the interstitium,"
                    + " and no plasma volume."),
        ResponseForm.EXPONENTIAL,
        1,
        0);
  }

  @Override
  public void respond(Values values, Response response) {
    double rate = values.get(KTRANS) / values.get(VE);
    response.in("p").impulse(1);
    response.in("e").exponential(rate, rate);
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
