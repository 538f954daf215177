package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** Plug flow with no return: I(t) is Fp until vp / Fp, then E Fp, with E = 1 - exp(-PS / Fp). */
final class PlugFlowUptake extends ExponentialModel {
  PlugFlowUptake() {
    super(
        Signature.of("M.IC1.008", FP, PS, VP)
            .describedAs(
                "The AIF convolved with a response that is Fp until the transit time vp/Fp and E Fp"
                    + " after it, where E = 1 - exp(-PS/Fp).")
            .departing(
                "No impulse response is printed. This one solves the equations with the capillary"
                    + " concentration on their right side and the leakage averaged along the"
                    + " capillary. ve, the length and the position cancel."),
        ResponseForm.EXPONENTIAL_AND_CONSTANT,
        1,
        2);
  }

  @Override
  public void respond(Values values, Response response) {
    double inflow = values.get(FP) / values.get(VP);
    double leak = values.get(PS) / values.get(VP);
    response
        .in("p")
        .exponential(inflow, leak)
        .after(1 / inflow)
        .exponential(-inflow * Math.exp(-leak / inflow), leak);
  }

  @Override
  void expand(double[] p, Exponentials response) {
    PlugFlow.expand(p, -1, 2, response);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    List<double[]> guesses = new ArrayList<>(2);
    for (double[] guess : PlugFlow.guesses(match)) {
      guesses.add(new double[] {guess[0], guess[1], guess[3]});
    }
    return guesses;
  }
}
