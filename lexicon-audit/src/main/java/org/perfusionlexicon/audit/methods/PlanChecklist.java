package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.checklist.Kind;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;

/** Fills in the checklist from a plan, with what was done to the tissue's dynamic series. */
final class PlanChecklist {
  private static final Map<Item, String> ON_RECORD =
      Map.of(
          Item.TR, "RepetitionTimeExcitation",
          Item.TE, "EchoTime",
          Item.FLIP_ANGLE, "FlipAngle",
          Item.FIELD_STRENGTH, "MagneticFieldStrength",
          Item.TEMPORAL_RESOLUTION, Acquisition.SPACING);

  private final Plan plan;
  private final Acquisition acquisition;
  private final List<PlanStep> steps;
  // The steps that serve only the AIF have a T1 and a conversion of their own.
  private final List<PlanStep> tissueSteps;

  private PlanChecklist(Plan plan, Acquisition acquisition) {
    StepOrder order = StepOrder.of(plan);
    this.plan = plan;
    this.acquisition = acquisition;
    this.steps = order.steps();
    this.tissueSteps = steps.stream().filter(step -> !order.arterial().contains(step)).toList();
  }

  static Checklist of(Plan plan, Acquisition acquisition) {
    PlanChecklist reader = new PlanChecklist(plan, acquisition);
    List<Entry> entries = new ArrayList<>(Item.methods().stream().map(reader::methods).toList());
    Item.numbers().forEach(item -> entries.add(reader.value(item)));
    return Checklist.of(reader.kind(), entries);
  }

  private Optional<Kind> kind() {
    List<PlanStep> dynamic = steps.stream().filter(step -> !is(step, "P\\.NR.*")).toList();
    if (dynamic.stream()
        .anyMatch(step -> has(step, "M\\.(IC1\\.(?!001)|SM[2-5]|MS3|EL1\\.003).*"))) {
      return Optional.of(Kind.DCE);
    }
    return dynamic.stream().anyMatch(step -> has(step, "M\\.SM[167].*|P\\.LC.*|G\\.DE2.*"))
        ? Optional.of(Kind.DSC)
        : Optional.empty();
  }

  private Entry methods(Item item) {
    List<PlanStep> own =
        (item == Item.AIF ? steps : tissueSteps).stream().filter(serves(item)).toList();
    List<String> codes =
        new ArrayList<>(own.stream().flatMap(PlanChecklist::codes).filter(item::takes).toList());
    if (codes.isEmpty()) {
      return item == Item.AIF ? suppliedAif() : Entry.absent(item);
    }
    if (item == Item.SIGNAL_TO_CONCENTRATION && codes.stream().noneMatch(Entry::namesAMethod)) {
      // A signal model that stands alone is inverted to a rate, or else is part of the fit.
      boolean viaRate = own.stream().anyMatch(step -> has(step, "P\\.SE1.*"));
      codes.add(viaRate ? "P.SC2.002/conversion" : "P.SC2.999/conversion");
    }
    PlanStep first =
        own.stream().filter(step -> codes(step).anyMatch(item::takes)).findFirst().orElseThrow();
    return Entry.ofCodes(item, codes, first.node().place().line(), "step " + first.name());
  }

  /** Some codes also serve other ends, as the optimizer does in the measurement of T1. */
  private static Predicate<PlanStep> serves(Item item) {
    return switch (item) {
      case OPTIMIZER -> step -> is(step, "G\\.(MI1\\.(?!003)|OP1).*|P\\.EX1\\.001");
      case DECONVOLUTION -> step -> has(step, "G\\.(MI1\\.003|DE2).*");
      case SIGNAL_TO_CONCENTRATION -> step -> !is(step, "P\\.NR.*|.*/calibration");
      case LEAKAGE -> step -> has(step, "P\\.LC1.*|P\\.LC2\\.0.*|M\\.LC.*");
      case AIF ->
          step ->
              has(step, "P\\.AE[1-3]\\.0.*|M\\.IC2.*")
                  || step.outputs().stream()
                      .anyMatch(out -> out.quantity().matches(Q.CONCENTRATION));
      default -> step -> true;
    };
  }

  private Entry suppliedAif() {
    return plan.inputs().stream()
        .filter(input -> input.wire().quantity().compartment().startsWith("a,"))
        .findFirst()
        .map(
            input ->
                Entry.ofCodes(
                    Item.AIF,
                    List.of(Item.AIF.code()),
                    input.place().line(),
                    "the supplied input " + input.name()))
        .orElse(Entry.absent(Item.AIF));
  }

  private Entry value(Item item) {
    Unit unit =
        item == Item.FIELD_STRENGTH || item.unit().isEmpty() ? Unit.ONE : Unit.parse(item.unit());
    return steps.stream()
        .filter(step -> !is(step, "P\\.NR.*") && item != Item.TEMPORAL_RESOLUTION)
        .flatMap(step -> step.node().tree())
        .flatMap(
            node ->
                node.signature().inputs().stream()
                    .filter(port -> isPortOf(item, port))
                    .flatMap(port -> typed(item, unit, node, port).stream()))
        .findFirst()
        .or(
            () ->
                acquisition
                    .get(ON_RECORD.getOrDefault(item, ""))
                    .map(value -> Entry.ofValue(item, unit.fromCoherent(value), 0, "the series")))
        .orElse(Entry.absent(item));
  }

  private static boolean isPortOf(Item item, In<?> port) {
    return item == Item.DOSE
        ? port.name().equals("dose")
        : port.quantity().code().equals(item.code()) && !port.quantity().compartment().equals("c");
  }

  private Optional<Entry> typed(Item item, Unit unit, Node node, In<?> port) {
    Optional<Binding> bound = node.binding(port);
    return bound
        .flatMap(binding -> Origins.typed(plan, binding))
        .filter(value -> value instanceof Scalar scalar && scalar.isFinite())
        .map(
            value -> {
              Binding binding = bound.orElseThrow();
              Optional<PlanInput> input = Origins.input(plan, binding);
              return Entry.ofValue(
                  item,
                  unit.fromCoherent(((Scalar) value).value()),
                  input.map(PlanInput::place).orElse(binding.place()).line(),
                  input.map(PlanInput::name).orElse(port.name())
                      + (Origins.isDefault(plan, binding) ? ", by default" : ""));
            });
  }

  private static Stream<String> codes(PlanStep step) {
    return step.node().tree().map(node -> node.signature().code());
  }

  private static boolean is(PlanStep step, String regex) {
    return step.node().signature().code().matches(regex);
  }

  private static boolean has(PlanStep step, String regex) {
    return codes(step).anyMatch(code -> code.matches(regex));
  }
}
