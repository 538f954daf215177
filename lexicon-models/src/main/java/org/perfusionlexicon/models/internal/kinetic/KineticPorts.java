package org.perfusionlexicon.models.internal.kinetic;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;

/** The ports that kinetic models share, with their default bounds. */
final class KineticPorts {
  private static final double ANY = Double.POSITIVE_INFINITY;

  static final In<Curve> AIF =
      In.curve("aif", Q.CONCENTRATION.in("a,p"))
          .over(Q.TIME)
          .describedAs(
              "arterial plasma concentration: straight between its samples, zero before them");
  static final In<Vector> TIMES =
      In.vector("times", Q.TIME)
          .axis()
          .optional()
          .describedAs("times of the result; by default the AIF's");
  static final In<Scalar> KTRANS =
      In.scalar("Ktrans", Q.KTRANS).within(0, ANY).parameter(0, 5 / 60.0, 0.2 / 60);
  static final In<Scalar> VE =
      In.scalar("ve", Q.VOLUME_FRACTION.in("e")).within(0, 1).parameter(0, 1, 0.2);
  static final In<Scalar> VP =
      In.scalar("vp", Q.VOLUME_FRACTION.in("p")).within(0, 1).parameter(0, 1, 0.05);
  static final In<Scalar> FP =
      In.scalar("Fp", Q.PLASMA_FLOW).within(0, ANY).parameter(0, 1000 / 6000.0, 40 / 6000.0);
  static final In<Scalar> PS =
      In.scalar("PS", Q.PS).within(0, ANY).parameter(0, 500 / 6000.0, 10 / 6000.0);
  static final In<Scalar> DELAY =
      In.scalar("Ta", Q.ARTERIAL_DELAY)
          .orElse("0 s")
          .parameter(-VariableProjection.LONGEST_DELAY, VariableProjection.LONGEST_DELAY, 0)
          .describedAs("how much later the input reaches the tissue; 'fit' estimates it");
  static final Out<Curve> TISSUE = Out.curve("concentration", Q.CONCENTRATION.in("t"));

  private KineticPorts() {}

  /** A volume to divide by. The least one stands for the limit at 0, derivatives included. */
  static double volume(double fraction) {
    return Math.max(fraction, 1e-9);
  }

  /** A flow to divide by, likewise. */
  static double flow(double perSecond) {
    return Math.max(perSecond, 1e-15);
  }
}
