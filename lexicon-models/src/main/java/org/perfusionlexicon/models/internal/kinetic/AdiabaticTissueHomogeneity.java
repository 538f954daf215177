package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/**
 * The adiabatic approximation: I(t) is Fp until Tc = vp / Fp, then E Fp exp(-E Fp (t - Tc) / ve),
 * with E = 1 - exp(-PS / Fp). Tc is never rounded to the grid.
 */
final class AdiabaticTissueHomogeneity extends ExponentialModel {
  AdiabaticTissueHomogeneity() {
    super(
        Signature.of("M.IC1.012", FP, PS, VE, VP)
            .describedAs(
                "The AIF convolved with a response that is Fp until Tc = vp/Fp and E Fp exp(-E Fp"
                    + " (t - Tc)/ve) after it, where E = 1 - exp(-PS/Fp).")
            .departing(
                "The printed response lacks the plateau before Tc, and its exponent has the wrong"
                    + " sign and grouping. The length and the position cancel."),
        ResponseForm.TWO_EXPONENTIALS,
        1,
        2);
  }

  @Override
  public void respond(Values values, Response response) {
    double flow = values.get(FP);
    double inflow = flow / values.get(VP);
    double rate = -flow * Math.expm1(-values.get(PS) / flow) / values.get(VE);
    response.in("p").exponential(inflow, 0).after(1 / inflow).exponential(-inflow, 0);
    response.in("e").after(1 / inflow).exponential(rate, rate);
  }

  @Override
  void expand(double[] p, Exponentials response) {
    PlugFlow.expand(p, 2, 3, response);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    return PlugFlow.guesses(match);
  }
}
