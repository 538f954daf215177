package org.perfusionlexicon.models.internal.signal;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;

/** M.EL1, how the indicator changes a relaxation rate or the susceptibility. */
final class Relaxation {
  private static final In<Samples> R20_STAR = nativeRate("R20star", Q.R20_STAR);
  private static final In<Samples> PLASMA = SignalPorts.concentration("Cp", "p");
  private static final Out<Samples> R2_STAR = Out.samples("R2star", Q.R2_STAR);

  private Relaxation() {}

  /** M.EL1.001, R2* = R20* + r2* C. */
  static PointwiseModel effectiveTransverse() {
    return linear(
        Signature.of(
            "M.EL1.001",
            R20_STAR,
            relaxivity("r2star", Q.R2_STAR_RELAXIVITY),
            SignalPorts.CONCENTRATION,
            R2_STAR));
  }

  /** M.EL1.002, R2 = R20 + r2 C. */
  static PointwiseModel transverse() {
    return linear(
        Signature.of(
            "M.EL1.002",
            nativeRate("R20", Q.R20),
            relaxivity("r2", Q.R2_RELAXIVITY),
            SignalPorts.CONCENTRATION,
            Out.samples("R2", Q.R2)));
  }

  /** M.EL1.003, R1 = R10 + r1 C. */
  static PointwiseModel longitudinal() {
    return linear(
        Signature.of(
            "M.EL1.003",
            nativeRate("R10", Q.R10),
            relaxivity("r1", Q.R1_RELAXIVITY),
            SignalPorts.CONCENTRATION,
            Out.samples("R1", Q.R1)));
  }

  /** M.EL1.004, R2* = R20* + r2v* |Cp - Ce| + r2e* Ce. */
  static PointwiseModel gradientLeakage() {
    Signature signature =
        Signature.of(
                "M.EL1.004",
                R20_STAR,
                relaxivity("r2v", Q.R2_STAR_RELAXIVITY.in("v")),
                relaxivity("r2e", Q.R2_STAR_RELAXIVITY.in("e")),
                PLASMA,
                SignalPorts.concentration("Ce", "e"),
                R2_STAR)
            .describedAs(
                "R2star = R20star + r2v |Cp - Ce| + r2e Ce. The two relaxivities include any volume"
                    + " fractions.");
    String reason =
        "the data do not tell whether Cp or Ce is the larger. Give both, and solve for a relaxivity"
            + " or R20star.";
    return new PointwiseModel(
        Equation.of(signature, "R20star+r2v*abs(Cp-Ce)+r2e*Ce")
            .refusing("Cp", reason)
            .refusing("Ce", reason));
  }

  /** M.EL1.005, R2* = R20* + k1 Cp + k2 Cp^2. */
  static PointwiseModel quadratic() {
    Signature signature =
        Signature.of(
                "M.EL1.005",
                R20_STAR,
                coefficient("k1", "1/s/mM"),
                coefficient("k2", "1/s/mM^2"),
                PLASMA,
                R2_STAR)
            .describedAs(
                "R2star = R20star + k1 Cp + k2 Cp^2. Solved for Cp, it gives the root on the rising"
                    + " branch.")
            .departing("k2 is in 1/s/mM^2; the print has 1/s/mM.");
    // This form of the root stays accurate as k2 goes to 0.
    return new PointwiseModel(
        Equation.of(signature, "R20star+k1*Cp+k2*Cp^2")
            .solving(
                "Cp",
                "onset(step(abs(R2star-R20star))-1,"
                    + " 2*(R2star-R20star)/(k1+sqrt(k1^2+4*k2*(R2star-R20star))))")
            .bundling(Q.QUADRATIC_RELAXIVITIES, List.of("k1", "k2")));
  }

  /** M.EL1.006, chi = chi0 + dchi C. */
  static PointwiseModel susceptibility() {
    return linear(
        Signature.of(
                "M.EL1.006",
                In.samples("chi0", Q.NATIVE_SUSCEPTIBILITY)
                    .parameter(-SignalPorts.UNLIMITED, SignalPorts.UNLIMITED, 1e-6),
                In.samples("dchi", Q.SUSCEPTIBILITY_PER_CONCENTRATION)
                    .parameter(-SignalPorts.UNLIMITED, SignalPorts.UNLIMITED, 1e-6),
                SignalPorts.CONCENTRATION,
                Out.samples("chi", Q.SUSCEPTIBILITY))
            .departing(
                "dchi is Q.EL1.014, the change per unit of concentration; the print names"
                    + " Q.EL1.013."));
  }

  private static PointwiseModel linear(Signature signature) {
    String text =
        signature.inputs().get(0).name()
            + " + "
            + signature.inputs().get(1).name()
            + " * concentration";
    return new PointwiseModel(
        Equation.of(
            signature.describedAs(signature.outputs().get(0).name() + " = " + text + "."), text));
  }

  private static In<Samples> nativeRate(String name, Quantity quantity) {
    return In.samples(name, quantity)
        .within(0, SignalPorts.UNLIMITED)
        .parameter(0, SignalPorts.UNLIMITED, 1);
  }

  private static In<Samples> relaxivity(String name, Quantity quantity) {
    // One of the two in the leakage model may be left out by setting it to 0.
    double least = quantity.compartment().isEmpty() ? Double.MIN_VALUE : 0;
    return In.samples(name, quantity)
        .within(least, SignalPorts.UNLIMITED)
        .parameter(0, SignalPorts.UNLIMITED, 5);
  }

  private static In<Samples> coefficient(String name, String unit) {
    return In.samples(
            name, Q.OTHER_ELECTROMAGNETIC.unlisted(name, "Quadratic model's " + name, unit))
        .parameter(-SignalPorts.UNLIMITED, SignalPorts.UNLIMITED, 1);
  }
}
