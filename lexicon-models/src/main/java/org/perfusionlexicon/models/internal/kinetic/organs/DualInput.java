package org.perfusionlexicon.models.internal.kinetic.organs;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;

/** The liver as one well-mixed space, fed by the hepatic artery and the portal vein. */
final class DualInput extends KineticModel {
  static final In<Curve> PORTAL =
      In.curve("portal", Q.CONCENTRATION.in("v,p"))
          .over(Q.TIME)
          .describedAs("plasma concentration in the portal vein");
  static final In<Scalar> ARTERIAL_FRACTION =
      In.scalar(
              "arterial_fraction",
              Q.OTHER_PHYSIOLOGICAL.unlisted("arterial-fraction", "Arterial flow fraction", "1"))
          .within(0, 1)
          .parameter(0, 1, 0.3)
          .describedAs("share of Fp that comes from the artery");
  static final In<Scalar> PORTAL_DELAY =
      In.scalar("Tv", Q.OTHER_PHYSIOLOGICAL.unlisted("portal-delay", "Portal venous delay", "s"))
          .orElse("0 s")
          .parameter(-20, 20, 0)
          .describedAs("delay of the portal input; 'fit' estimates it");

  DualInput() {
    super(
        Signature.of("M.IC1.999/dual-input", FP, ARTERIAL_FRACTION, VE, PORTAL, PORTAL_DELAY)
            .named("Dual-input one-compartment model")
            .describedAs(
                "The AIF and the portal curve, mixed by the arterial fraction and convolved with Fp"
                    + " exp(-t Fp/ve). Fp is the total plasma inflow, and ve the whole"
                    + " extracellular space.")
            .citing(
                "Materne R, Van Beers BE, Smith AM, et al. Non-invasive quantification of liver"
                    + " perfusion with dynamic computed tomography and a dual-input"
                    + " one-compartmental model. Clin Sci 2000;99:517-525."));
  }

  @Override
  public void respond(Values values, Response response) {
    double flow = values.get(FP);
    double rate = flow / values.get(VE);
    double arterial = flow * values.get(ARTERIAL_FRACTION);
    response.exponential(arterial, rate);
    response.to(PORTAL).after(values.get(PORTAL_DELAY)).exponential(flow - arterial, rate);
  }
}
