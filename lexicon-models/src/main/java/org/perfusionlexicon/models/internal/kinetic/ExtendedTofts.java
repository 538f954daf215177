package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** The extended Tofts model: I(t) = vp δ(t) + Ktrans exp(-t Ktrans / ve). */
final class ExtendedTofts extends ExponentialModel {
  ExtendedTofts() {
    super(
        Signature.of("M.IC1.005", KTRANS, VE, VP)
            .describedAs("vp times the AIF, plus the AIF convolved with Ktrans exp(-t Ktrans/ve).")
            .departing(
                "The print lists both PS and Ktrans, which are equal in this limit, and leaves out"
                    + " vp. The parameters are Ktrans, ve and vp."),
        ResponseForm.IMPULSE_AND_EXPONENTIAL,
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
    response.impulse().is(p[2]).by(2, 1);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    return List.of(new double[] {match.slow(), match.slow() / match.slowRate(), match.fast()});
  }
}
