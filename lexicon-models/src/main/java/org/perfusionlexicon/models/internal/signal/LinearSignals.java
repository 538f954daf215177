package org.perfusionlexicon.models.internal.signal;

import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.models.internal.pointwise.Equation;
import org.perfusionlexicon.models.internal.pointwise.PointwiseModel;
import org.perfusionlexicon.models.internal.pointwise.Solution;

/** The models in which the signal, or its change from baseline, is a multiple k of one quantity. */
final class LinearSignals {
  private static final In<Samples> BASELINE =
      In.samples("baseline", Q.BASELINE_SIGNAL).parameter(0, SignalPorts.UNLIMITED, 100);
  private static final In<Text> DIRECTION =
      In.choice("direction", Q.OTHER_SIGNAL, "increase", "decrease")
          .optional()
          .describedAs("how the indicator changes the signal");
  private static final String UNDIRECTED =
      "the sign of the enhancement is not known. Give 'direction' as increase or decrease.";

  private LinearSignals() {}

  /** M.SM2.001, S = k R1. */
  static PointwiseModel inRate() {
    return proportional("M.SM2.001", SignalPorts.R1, "a.u.·s", Solution.MAGNITUDE);
  }

  /** M.MS3.001, S = k C. */
  static PointwiseModel inConcentration() {
    return proportional("M.MS3.001", SignalPorts.CONCENTRATION, "a.u./mM", Solution.SIGNED);
  }

  /** M.SM7.001, S = k chi. */
  static PointwiseModel inSusceptibility() {
    In<Samples> chi =
        In.samples("chi", Q.SUSCEPTIBILITY)
            .parameter(-SignalPorts.UNLIMITED, SignalPorts.UNLIMITED, 1e-6);
    return proportional("M.SM7.001", chi, "mol/mL", Solution.SIGNED);
  }

  /** M.MS3.002, |S - baseline| = k C. */
  static PointwiseModel absoluteEnhancement() {
    return enhancement("M.MS3.002", "a.u./mM", "baseline%sk*concentration", "abs(signal-baseline)");
  }

  /** M.MS3.003, |S / baseline - 1| = k C. */
  static PointwiseModel relativeEnhancement() {
    return enhancement(
        "M.MS3.003", "1/mM", "baseline*(1%sk*concentration)", "abs(signal/baseline-1)");
  }

  private static In<Samples> factor(String unit) {
    return In.samples("k", Q.CONSTANT_VALUE)
        .withUnit(UnitRule.fixed(unit))
        .parameter(-SignalPorts.UNLIMITED, SignalPorts.UNLIMITED, 1);
  }

  private static PointwiseModel proportional(
      String code, In<Samples> cause, String unit, Solution outcome) {
    Signature signature =
        Signature.of(code, factor(unit), cause, SignalPorts.SIGNAL)
            .describedAs("S = k " + cause.name() + ". A bare k is in " + unit + ".");
    return new PointwiseModel(Equation.of(signature, "k*" + cause.name()).giving(outcome));
  }

  private static PointwiseModel enhancement(
      String code, String unit, String forward, String enhancement) {
    Signature signature =
        Signature.of(
                code,
                BASELINE,
                factor(unit),
                SignalPorts.CONCENTRATION,
                DIRECTION,
                SignalPorts.SIGNAL)
            .describedAs(enhancement + " = k concentration. A bare k is in " + unit + ".")
            .departing(
                "The print leaves the sign open. Without 'direction' the model can only be"
                    + " inverted, as printed, which turns baseline noise positive; with it, the"
                    + " enhancement keeps its sign.");
    Equation undirected =
        Equation.of(signature, forward.replace("%s", "+"))
            .solving("concentration", enhancement + "/k")
            .solving("k", enhancement + "/concentration")
            .refusing("baseline", UNDIRECTED)
            .unfittable(UNDIRECTED)
            .giving(Solution.MAGNITUDE);
    return new PointwiseModel(
        undirected,
        setup -> {
          Optional<Text> direction = setup.literal(DIRECTION);
          if (direction.isEmpty() && setup.target().isEmpty()) {
            throw new InputException(UNDIRECTED);
          }
          return direction
              .map(
                  word ->
                      Equation.of(
                              signature,
                              forward.replace("%s", word.text().equals("increase") ? "+" : "-"))
                          .giving(Solution.MAGNITUDE))
              .orElse(undirected);
        });
  }
}
