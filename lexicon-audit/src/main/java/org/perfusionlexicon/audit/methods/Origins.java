package org.perfusionlexicon.audit.methods;

import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;

/** Who chose a value of a plan. */
public final class Origins {
  // These steps pass on the series at their first port, sampled at the same points.
  private static final Set<String> KEEPING_POINTS =
      Set.of("G.MI1.999/align-volumes", "G.SE2.999/field-of-view");

  private Origins() {}

  /** The input that a wire comes straight from. */
  public static Optional<PlanInput> input(Plan plan, Wire wire) {
    return plan.slots().get(wire.slot()) instanceof Plan.Given given
        ? Optional.of(given.input())
        : Optional.empty();
  }

  /** The input that a port is wired straight to. */
  public static Optional<PlanInput> input(Plan plan, Binding binding) {
    return binding.source() instanceof Binding.Wired wired
        ? input(plan, wired.wire())
        : Optional.empty();
  }

  /** The points at which a port's data were measured, if an input gives them. */
  public static Optional<Wire> points(Plan plan, Binding binding) {
    return binding.source() instanceof Binding.Wired wired
        ? points(plan, wired.wire())
        : Optional.empty();
  }

  private static Optional<Wire> points(Plan plan, Wire wire) {
    if (plan.slots().get(wire.slot()) instanceof Plan.Produced produced
        && produced.output() == 0
        && KEEPING_POINTS.contains(produced.step().node().signature().code())) {
      return produced.step().uses().stream().findFirst().flatMap(use -> points(plan, use.wire()));
    }
    return input(plan, wire).flatMap(PlanInput::grid);
  }

  /** Whether a port was left to the default of its process, or of the pipeline. */
  public static boolean isDefault(Plan plan, Binding binding) {
    return !(binding.source() instanceof Binding.Free)
        && (binding.origin() == Binding.Origin.DEFAULT
            || input(plan, binding).filter(Origins::isDefault).isPresent());
  }

  /** Whether a port bears on the numbers, and not only on what is printed or refused. */
  public static boolean canChangeResults(In<?> port) {
    return !port.name().matches("verbose|no_bolus");
  }

  static boolean isDefault(PlanInput input) {
    return input.origin().equals("default") && typed(input).isPresent();
  }

  /** The value of a port, if it was typed or read from a header rather than being data. */
  public static Optional<Value> typed(Plan plan, Binding binding) {
    return binding.source() instanceof Binding.Constant constant
        ? Optional.of(constant.value())
        : input(plan, binding).flatMap(Origins::typed);
  }

  static Optional<Value> typed(PlanInput input) {
    Unit usual = input.wire().quantity().unit();
    // Sidecars hold a repetition time in seconds; papers give it in the lexicon's unit.
    return input
        .value()
        .filter(value -> input.file().isEmpty() && !(value instanceof Image))
        .map(
            value ->
                input.origin().contains(".")
                        && value instanceof Samples samples
                        && usual.isStated()
                        && usual.fits(samples.unit())
                    ? samples.withUnit(usual)
                    : value);
  }
}
