package org.perfusionlexicon.models.internal.kinetic.organs;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;

/**
 * The Tofts model, with the AIF eliminated by the curve of a tissue whose parameters are assumed.
 */
final class ReferenceTissue extends KineticModel {
  private static final In<Curve> REFERENCE =
      In.curve("reference", Q.CONCENTRATION.in("t"))
          .over(Q.TIME)
          .describedAs("concentration in the reference tissue, such as muscle");
  private static final In<Scalar> REFERENCE_KTRANS =
      In.scalar("Ktrans_ref", Q.KTRANS)
          .orElse("0.1 /min")
          .within(Double.MIN_VALUE, Double.POSITIVE_INFINITY)
          .describedAs("Ktrans of the reference tissue");
  private static final In<Scalar> REFERENCE_VE =
      In.scalar("ve_ref", Q.VOLUME_FRACTION.in("e"))
          .orElse("10 %")
          .within(Double.MIN_VALUE, 1)
          .describedAs("ve of the reference tissue");

  ReferenceTissue() {
    super(
        Signature.of("M.IC1.999/reference-tissue", KTRANS, VE, REFERENCE_KTRANS, REFERENCE_VE)
            .named("Reference tissue model")
            .describedAs(
                "The Tofts model with a reference tissue's curve Cr in place of an AIF:"
                    + " (Ktrans/Ktrans_ref) [Cr + (kep_ref - kep) Cr * exp(-kep t)], where *"
                    + " convolves. The results are only as right as the reference's assumed Ktrans"
                    + " and ve.")
            .citing(
                "Yankeelov TE, Luci JJ, Lepage M, et al. Quantitative pharmacokinetic analysis of"
                    + " DCE-MRI data without an arterial input function: a reference region model."
                    + " Magn Reson Imaging 2005;23:519-529."),
        REFERENCE);
  }

  @Override
  public void respond(Values values, Response response) {
    double ratio = values.get(KTRANS) / values.get(REFERENCE_KTRANS);
    double rate = values.get(KTRANS) / values.get(VE);
    double referenceRate = values.get(REFERENCE_KTRANS) / values.get(REFERENCE_VE);
    response.impulse(ratio).exponential(ratio * (referenceRate - rate), rate);
  }
}
