package org.example.plugin;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;

/** The Tofts model with a reference tissue in place of an artery. Rates are in 1/s here. */
final class ReferenceRegion extends KineticModel {
  static final In<Curve> REFERENCE = In.curve("reference", Q.CONCENTRATION.in("t")).over(Q.TIME);
  static final In<Scalar> K_REF = In.scalar("Ktrans_ref", Q.KTRANS).orElse("0.1 /min");
  static final In<Scalar> VE_REF = In.scalar("ve_ref", Q.VOLUME_FRACTION.in("e")).orElse("10 %");

  ReferenceRegion() {
    super(
        Signature.of("M.IC1.999/reference-region", KTRANS, VE, K_REF, VE_REF)
            .named("Reference region model")
            .describedAs("C = (Ktrans / Ktrans_ref) [Cr + (kep_ref - kep) Cr * exp(-kep t)].")
            .citing("Yankeelov TE et al. Magn Reson Imaging 2005;23:519-529."),
        REFERENCE);
  }

  @Override
  public void respond(Values values, Response response) {
    double ratio = values.get(KTRANS) / values.get(K_REF);
    double kep = values.get(KTRANS) / values.get(VE);
    double kepRef = values.get(K_REF) / values.get(VE_REF);
    response.impulse(ratio).exponential(ratio * (kepRef - kep), kep);
  }
}
