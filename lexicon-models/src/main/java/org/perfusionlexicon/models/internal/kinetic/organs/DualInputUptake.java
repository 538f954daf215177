package org.perfusionlexicon.models.internal.kinetic.organs;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.value.Scalar;

/** The liver's two inputs, with hepatocytes that take the agent up and keep it. */
final class DualInputUptake extends KineticModel {
  private static final In<Scalar> UPTAKE =
      In.scalar(
              "Ki",
              Q.OTHER_PHYSIOLOGICAL.unlisted("uptake", "Intracellular uptake rate", "mL/min/100mL"))
          .within(0, Double.POSITIVE_INFINITY)
          .parameter(0, 500 / 6000.0, 4 / 6000.0)
          .describedAs("clearance from the extracellular space into hepatocytes");

  DualInputUptake() {
    super(
        Signature.of(
                "M.IC1.999/dual-input-uptake",
                FP,
                DualInput.ARTERIAL_FRACTION,
                VE,
                UPTAKE,
                DualInput.PORTAL,
                DualInput.PORTAL_DELAY)
            .named("Dual-input uptake model")
            .describedAs(
                "The AIF and the portal curve, mixed by the arterial fraction and convolved with Fp"
                    + " ((1 - E) exp(-t (Fp + Ki)/ve) + E), where E = Ki/(Fp + Ki). Nothing leaves"
                    + " the hepatocytes during the scan.")
            .citing(
                "Sourbron S, Sommer WH, Reiser MF, Zech CJ. Combined quantification of liver"
                    + " perfusion and function with dynamic gadoxetic acid-enhanced MR imaging."
                    + " Radiology 2012;263:874-883."));
  }

  @Override
  public void respond(Values values, Response response) {
    double flow = values.get(FP);
    double outflow = flow + values.get(UPTAKE);
    double kept = values.get(UPTAKE) / outflow;
    double rate = outflow / values.get(VE);
    double arterial = flow * values.get(DualInput.ARTERIAL_FRACTION);
    double portal = flow - arterial;
    response.exponential(arterial * (1 - kept), rate).exponential(arterial * kept, 0);
    response
        .to(DualInput.PORTAL)
        .after(values.get(DualInput.PORTAL_DELAY))
        .exponential(portal * (1 - kept), rate)
        .exponential(portal * kept, 0);
  }
}
