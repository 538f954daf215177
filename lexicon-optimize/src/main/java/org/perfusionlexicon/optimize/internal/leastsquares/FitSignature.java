package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;

/** Specializes an optimizer's shared ports to the unknowns of its cost. */
public final class FitSignature {
  private FitSignature() {}

  /** With the members, default bounds and units that follow from the cost. */
  public static Signature specialize(Signature general, Setup setup) {
    Setup cost = setup.method(FitPorts.COST);
    List<In<Scalar>> unknowns = FitPorts.unknowns(setup);
    if (unknowns.isEmpty()) {
      throw new InputException(
          "there is no parameter to fit. Leave at least one of the model's parameters without a"
              + " value.");
    }
    In<?> data =
        cost.signature().inputs().stream()
            .filter(port -> port.name().equals(FitPorts.DATA.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        cost.signature().code()
                            + " has no port 'data', so it cannot be minimized. Choose another"
                            + " cost."));
    checkValues(setup, unknowns);
    if (cost.isBound(data)) {
      cost.literal(FitPorts.DATA)
          .ifPresent(
              values ->
                  setup
                      .literal(FitPorts.WEIGHTS)
                      .ifPresent(weights -> checkWeights(weights.size(), values.size())));
    }
    Unit unit = UnitRule.unitOf(data).forResult(cost);
    UnitRule squared = any -> unit.times(unit);
    return general.with(
        FitPorts.INITIAL.withMembers(unknowns),
        withDefaults(FitPorts.LOWER, unknowns, In.Range::lower, setup),
        withDefaults(FitPorts.UPPER, unknowns, In.Range::upper, setup),
        FitPorts.PARAMETERS.withMembers(
            unknowns.stream()
                .map(port -> Out.scalar(port.name(), port.quantity(), unitOf(port, setup)))
                .toList()),
        FitPorts.SD.withMembers(
            unknowns.stream()
                .map(
                    port ->
                        Out.scalar(port.name() + "_sd", FitPorts.SD.quantity(), unitOf(port, setup))
                            .describedAs("standard deviation of " + port.name()))
                .toList()),
        FitPorts.SSE.withUnit(squared),
        FitPorts.MINIMUM.withUnit(squared),
        Out.of(FitPorts.CURVE.name(), cost.quantity(data), data.type())
            .withUnit(any -> unit)
            .describedAs(FitPorts.CURVE.description()),
        FitPorts.BOUNDED.withMembers(
            unknowns.stream()
                .map(port -> Out.scalar(port.name() + "_bound", FitPorts.BOUNDED.quantity()))
                .toList()));
  }

  static void checkWeights(int weights, int points) {
    if (weights != points) {
      throw new InputException(
          "there are "
              + weights
              + " weights for "
              + points
              + " data points. Give one weight for each point.");
    }
  }

  // The unit is asked of the port, since an unknown may share its name with one of the
  // optimizer's own ports.
  private static Unit unit(In<?> unknown, Setup setup) {
    return unknown
        .unitRule()
        .map(rule -> rule.apply(setup))
        .filter(Unit::isStated)
        .orElse(unknown.quantity().unit());
  }

  private static UnitRule unitOf(In<?> unknown, Setup setup) {
    Unit unit = unit(unknown, setup);
    return any -> unit;
  }

  private static In<Parameters> withDefaults(
      In<Parameters> port, List<In<Scalar>> unknowns, Function<In.Range, Double> end, Setup setup) {
    Map<String, Scalar> finite = new LinkedHashMap<>();
    for (In<Scalar> unknown : unknowns) {
      double bound = end.apply(unknown.bounds());
      if (Double.isFinite(bound)) {
        finite.put(unknown.name(), new Scalar(bound, unit(unknown, setup)));
      }
    }
    In<Parameters> named = port.withMembers(unknowns);
    return finite.isEmpty() ? named : named.orElse(Parameters.of(finite));
  }

  private static void checkValues(Setup setup, List<In<Scalar>> unknowns) {
    SearchBounds region = SearchBounds.of(unknowns, port -> conformed(port, unknowns, setup));
    int empty = region.firstEmpty();
    if (empty >= 0
        && Stream.of(FitPorts.LOWER, FitPorts.UPPER)
            .allMatch(
                port -> !setup.isBound(port) || conformed(port, unknowns, setup).isPresent())) {
      Unit unit = unit(unknowns.get(empty), setup);
      throw new InputException(
          "the bounds of "
              + unknowns.get(empty).name()
              + " run from "
              + unit.format(region.lower()[empty])
              + " to "
              + unit.format(region.upper()[empty])
              + ", which holds no value. Give a 'lower' that is below the 'upper'.");
    }
    if (conformed(FitPorts.INITIAL, unknowns, setup)
        .filter(start -> !start.values().stream().allMatch(Scalar::isFinite))
        .isPresent()) {
      throw new InputException(
          "'initial' holds a value that is not finite. Give a number, or leave that parameter"
              + " out.");
    }
  }

  private static Optional<Parameters> conformed(
      In<Parameters> port, List<In<Scalar>> unknowns, Setup setup) {
    try {
      return setup.literal(port.withMembers(unknowns));
    } catch (InputException reportedAtItsOwnLineByTheBinder) {
      return Optional.empty();
    }
  }
}
