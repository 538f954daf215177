package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/**
 * The filtration model: plasma empties at kp = (Fp + PS) / vp and the tubules at ke = (1 - f) PS /
 * ve, so I(t) = Fp exp(-kp t) + Fp PS / vp (exp(-ke t) - exp(-kp t)) / (kp - ke).
 */
final class TwoCompartmentFiltration extends ExponentialModel {
  /** Equal rates are held this share apart, which changes the curve by about its square. */
  private static final double LEAST_GAP = 1e-5;

  private static final In<Scalar> REABSORBED =
      In.scalar("f", Q.FILTRATE_REABSORPTION_FRACTION)
          .orElse(0)
          .within(0, 1)
          .parameter(0, 1, 0.5)
          .describedAs("reabsorbed share of the filtrate; at 0, ve stands for ve/(1 - f)");

  private static final Flag SMALLER_ROOT =
      new Flag("a second solution, with a larger PS, fits as well", Flag.Kind.SERIOUS, Status.OK);
  private static final Flag LARGER_ROOT =
      new Flag("a second solution, with a smaller PS, fits as well", Flag.Kind.SERIOUS, Status.OK);

  TwoCompartmentFiltration() {
    super(
        Signature.of("M.IC1.013", FP, PS, VE, VP, REABSORBED)
            .describedAs(
                "Well-mixed plasma, fed by Fp, is filtered at PS into tubules of volume ve, which"
                    + " drain at (1 - f) PS. Only ve/(1 - f) shapes the curve, so a fit needs ve or"
                    + " f fixed. Where (1 - f) PS/ve exceeds Fp/vp, the two rates can trade places,"
                    + " which gives the same curve with another PS and ve. A fit keeps the solution"
                    + " that it reaches, and a flag says whether the other has the larger or the"
                    + " smaller PS. To choose, give a start or bounds for PS.")
            .departing(
                "Plasma empties at (Fp + PS)/vp, as the printed differential equations require, not"
                    + " at Fp/vp. The reabsorbed share is f, not 1 - f."),
        ResponseForm.TWO_EXPONENTIALS,
        2,
        0);
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isFree(VE) && setup.isFree(REABSORBED)) {
      throw new InputException(
          "only ve/(1 - f) shapes this curve, so both cannot be fitted. Fix ve or f.");
    }
    return super.specialize(setup);
  }

  /**
   * The other solution has the same Fp and vp, and the PS at which plasma empties at the tubules'
   * rate.
   */
  @Override
  List<Flag> flags(double[] p, Setup setup) {
    double otherPs = (1 - p[4]) * p[1] / Limits.volume(p[2]) * p[3] - p[0];
    boolean canTrade = !setup.isBound(PS) && !(setup.isBound(VE) && setup.isBound(REABSORBED));
    return canTrade && otherPs > 0
        ? List.of(otherPs > p[1] ? SMALLER_ROOT : LARGER_ROOT)
        : List.of();
  }

  /** An amplitude is negative where the tubules empty faster than the plasma. */
  @Override
  boolean hasExactlyItsForm() {
    return false;
  }

  @Override
  public void respond(Values values, Response response) {
    double inflow = values.get(FP) / values.get(VP);
    response.in("p").exponential(inflow, inflow + values.get(PS) / values.get(VP));
  }

  @Override
  void expand(double[] p, Exponentials response) {
    double flow = Limits.flow(p[0]);
    double ps = p[1];
    double ve = Limits.volume(p[2]);
    double vp = Limits.volume(p[3]);
    double plasma = (flow + ps) / vp;
    double tubules = (1 - p[4]) * ps / ve;
    double filtration = ps / vp;
    if (Math.abs(plasma - tubules) < LEAST_GAP * plasma) {
      // The response depends on the rates symmetrically, and on filtration + tubules.
      double shift = (LEAST_GAP * plasma - (plasma - tubules)) / 2;
      plasma += shift;
      tubules -= shift;
      filtration += shift;
    }
    double gap = plasma - tubules;
    double filtered = flow * filtration / gap;
    response.amplitude(0).is(flow - filtered);
    response.amplitude(1).is(filtered);
    response.rate(0).is(plasma).by(0, 1 / vp).by(1, 1 / vp).by(3, -plasma / vp);
    response.rate(1).is(tubules).by(1, (1 - p[4]) / ve).by(2, -tubules / ve).by(4, -ps / ve);
    share(response, 0, (filtration - filtered / vp) / gap);
    share(response, 1, (flow - filtered * (1 - vp * (1 - p[4]) / ve)) / (vp * gap));
    share(response, 2, -filtered * tubules / (ve * gap));
    share(response, 3, (filtered * tubules + flow * (filtration - ps / vp)) / (vp * gap));
    share(response, 4, -filtered * ps / (ve * gap));
  }

  /** The amplitudes sum to Fp, so what one gains the other loses. */
  private static void share(Exponentials response, int parameter, double ofFiltered) {
    response.amplitude(0).by(parameter, (parameter == 0 ? 1 : 0) - ofFiltered);
    response.amplitude(1).by(parameter, ofFiltered);
  }

  @Override
  List<double[]> guesses(TwoTermResponse match, double[] known) {
    double flow = match.fast() + match.slow();
    double leaving =
        Math.min(Math.max(match.slow() / flow, 1e-3), 0.95) * (match.fastRate() - match.slowRate());
    double vp = flow / (match.fastRate() - leaving);
    double apparent = leaving * vp / match.slowRate();
    return List.of(
        new double[] {flow, leaving * vp, apparent * (1 - known[4]), vp, 1 - known[2] / apparent});
  }
}
