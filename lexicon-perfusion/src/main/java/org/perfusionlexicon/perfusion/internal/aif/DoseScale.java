package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Arrays;
import java.util.Locale;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.Grids;

/** Multiplies a plasma AIF by the factor that makes its washout fit the dose. */
final class DoseScale implements Process {
  private static final double LARGEST_USUAL_FACTOR = 5;
  private static final In<Curve> AIF =
      In.curve("aif", AifPorts.PLASMA).over(Q.TIME).describedAs("curve to scale");
  private static final In<Scalar> DOSE =
      In.scalar("dose", Q.OTHER_KINETIC.unlisted("dose", "Dose of contrast agent", "mmol/kg"))
          .within(Double.MIN_VALUE, 2)
          .optional()
          .describedAs("dose by body mass, which must be given");
  private static final Out<Curve> SCALED = Out.curve("aif", AifPorts.PLASMA);

  @Override
  public Signature signature() {
    return Signature.of("P.AE3.999/dose-scale", AIF, DOSE, SCALED)
        .named("AIF scaled to the dose")
        .describedAs(
            "Scales a plasma AIF so that its mean, from 90 s after the bolus to at most 300 s, is"
                + " that of Parker's AIF for the dose.")
        .citing(
            "The washout is that of M.IC2.001: Parker GJM, et al. Magn Reson Med"
                + " 2006;56:993-1000.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Scalar dose =
        in.find(DOSE)
            .orElseThrow(
                () ->
                    new InputException(
                        "scaling the AIF needs the dose. Give it like dose=\"0.1 mmol/kg\"."));
    Curve aif = in.get(AIF);
    Grids.requireAscending(aif.grid(), "the AIF");
    Washout washout =
        Washout.of(aif)
            .orElseThrow(
                () ->
                    new InputException(
                        "the AIF ends within "
                            + Washout.SHORTEST
                            + " s of the bolus, before the agent has mixed, so the dose cannot"
                            + " scale it. Leave it unscaled, or use a population AIF."));
    if (!(washout.measured() > 0)) {
      throw new InputException(
          "the AIF's washout is not above zero, so the dose cannot scale it. Check that it is an"
              + " artery's curve, and its baseline.");
    }
    double factor = washout.expected(dose.value()) / washout.measured();
    out.note(
        String.format(
            Locale.ROOT,
            "The AIF was multiplied by %.3g, so that it fits the dose from %.0f to %.0f s after the"
                + " bolus.",
            factor,
            washout.from(),
            washout.to()));
    if (Math.max(factor, 1 / factor) > LARGEST_USUAL_FACTOR) {
      out.warn(
          String.format(
              Locale.ROOT,
              "The AIF had to be multiplied by %.3g to fit the dose. Check the dose, the relaxivity"
                  + " and that the curve is an artery's.",
              factor));
    }
    out.set(
        SCALED, Arrays.stream(aif.toArray()).map(value -> value * factor).toArray(), aif.grid());
  }
}
