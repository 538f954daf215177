package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/**
 * The Patlak model: I(t) = vp δ(t) + PS. It is linear, so negative values are possible where the
 * bounds are widened, as is usual for leakage near the noise.
 */
final class Patlak extends ExponentialModel {
  Patlak() {
    super(
        Signature.of(
                "M.IC1.006",
                PS.alsoCalled("Ktrans", "Q.PH1.008")
                    .within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                VP.within(-1, 1))
            .describedAs(
                "vp times the AIF, plus PS times its running area: leakage with no return. PS"
                    + " equals Ktrans here.")
            .departing("The printed equation holds ve, which cancels and is not a parameter."),
        ResponseForm.IMPULSE_AND_CONSTANT,
        1,
        0);
  }

  @Override
  public void respond(Values values, Response response) {
    response.in("p").impulse(1);
  }

  @Override
  void expand(double[] p, Exponentials response) {
    response.amplitude(0).is(p[0]).by(0, 1);
    response.impulse().is(p[1]).by(1, 1);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    return List.of(new double[] {match.slow(), match.fast()});
  }
}
