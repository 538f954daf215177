package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.models.internal.formula.Formula;
import org.perfusionlexicon.models.internal.kinetic.convolution.AdaptiveTabulator;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.convolution.TabulatedFunction;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/**
 * A kinetic model whose impulse response is typed as a formula in t. Inside the formula t is in s,
 * the response and flows are in 1/s, and volumes are fractions. Ktrans, Fp, PS, ve and vp are the
 * usual ports, converted from and to their units; any other name is a bare, unbounded number.
 */
final class FormulaResponse extends KernelModel {
  private static final In<Text> FORMULA =
      In.text("formula", Q.OTHER_KINETIC)
          .describedAs(
              "impulse response in 1/s as a formula in t in s, such as Ktrans*exp(-t*Ktrans/ve)");
  private static final In<Scalar> IMPULSE =
      In.scalar(
              "impulse",
              Q.OTHER_KINETIC.unlisted("impulse", "Weight of the impulse at time 0", "mL/100mL"))
          .orElse("0 mL/100mL")
          .within(0, 1)
          .parameter(0, 1, 0.05)
          .describedAs(
              "share of the AIF that is added directly, as vp is in the extended Tofts model");
  private static final List<In<Scalar>> PHYSIOLOGICAL = List.of(KTRANS, FP, PS, VE, VP);

  FormulaResponse() {
    super(
        Signature.of("M.IC1.999/formula", FORMULA, IMPULSE)
            .named("Impulse response formula")
            .describedAs(
                "The AIF convolved with an impulse response typed as a formula in t. In the formula"
                    + " t is in s, the response and flows are in 1/s, and volumes are fractions,"
                    + " whatever units the data have. Ktrans, Fp, PS, ve and vp are given and"
                    + " reported in their usual units; any other name is a bare number on that"
                    + " scale of seconds.")
            .citing(
                "Meier P, Zierler KL. On the theory of the indicator-dilution method for"
                    + " measurement of blood flow and volume. J Appl Physiol 1954;6:731-744."));
  }

  @Override
  public Signature specialize(Setup setup) {
    Text text =
        setup
            .literal(FORMULA)
            .orElseThrow(
                () ->
                    new Refusal(
                        Problem.Rule.BAD_VALUE,
                        "formula",
                        "'formula' must be typed. Give one such as Ktrans*exp(-t*Ktrans/ve)."));
    return super.specialize(setup)
        .without(IMPULSE)
        .without(Kinetics.DELAY)
        .with(ports(parse(text.text())))
        .with(IMPULSE, Kinetics.DELAY);
  }

  @Override
  ModelFunction kernel(Inputs in, InputCurve input) {
    Formula formula = parse(in.text(FORMULA));
    List<In<Scalar>> ports = new ArrayList<>(ports(formula));
    ports.add(IMPULSE);
    double[] least =
        ports.stream()
            .mapToDouble(
                port ->
                    port.quantity().matches(Q.VOLUME_FRACTION)
                        ? Limits.volume(0)
                        : port.valid().lower() == 0 ? Limits.flow(0) : Double.NEGATIVE_INFINITY)
            .limit(ports.size() - 1L)
            .toArray();
    double[] scales =
        ports.stream()
            .mapToDouble(
                port -> Double.isFinite(port.bounds().upper()) ? port.bounds().typical() : 1e-3)
            .toArray();
    return new FormulaFunction(
        new TabulatedFunction(input, new AdaptiveTabulator(formula::on, least), scales),
        ports,
        input);
  }

  private static Formula parse(String text) {
    return Formula.parse(text, List.of("t"));
  }

  private List<In<Scalar>> ports(Formula formula) {
    List<String> names = formula.names().subList(1, formula.names().size());
    if (!formula.uses(0) && names.size() > 1) {
      throw new InputException(
          "the formula has no t, so all of "
              + String.join(", ", names)
              + " would be parameters. Write t for the time.");
    }
    return names.stream().map(this::port).toList();
  }

  private In<Scalar> port(String name) {
    if (signature().inputs().stream().anyMatch(own -> own.name().equals(name))) {
      throw new InputException(
          "'"
              + name
              + "' is a port of this model, and is applied outside the formula. Leave it out of the"
              + " formula, or use another name.");
    }
    // The unit makes "0.2 /min" an error rather than a number on a scale that was not meant.
    return PHYSIOLOGICAL.stream()
        .filter(port -> port.name().equals(name))
        .findFirst()
        .orElseGet(
            () ->
                In.scalar(name, Q.OTHER_KINETIC)
                    .withUnit(UnitRule.fixed("1"))
                    .describedAs("a parameter of the formula, on the scale of seconds")
                    .parameter(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1));
  }
}
