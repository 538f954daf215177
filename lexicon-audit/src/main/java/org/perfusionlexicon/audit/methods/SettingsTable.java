package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;

/** Lists every port that can change a result, with its value and who chose it. */
final class SettingsTable {
  private static final Map<String, Unit> UNITS_ON_RECORD =
      Map.of(
          "MagneticFieldStrength", Unit.ONE,
          "FlipAngle", Unit.parse("deg"),
          "EchoTime", Unit.SECOND,
          "RepetitionTimeExcitation", Unit.SECOND);

  private final Plan plan;
  private final StepOrder order;
  private final Terms terms;
  private final GivenPorts given;
  private final List<Methods.Setting> rows = new ArrayList<>();

  SettingsTable(Plan plan, StepOrder order, Terms terms, GivenPorts given) {
    this.given = given;
    this.plan = plan;
    this.order = order;
    this.terms = terms;
  }

  List<Methods.Setting> rows() {
    plan.inputs().stream()
        .flatMap(input -> input.grid().stream())
        .flatMap(grid -> Origins.input(plan, grid).stream())
        .distinct()
        .forEach(
            grid ->
                rows.add(
                    new Methods.Setting(
                        0,
                        "Sampling",
                        Words.inSentence(grid.wire().quantity().name())
                            + " ("
                            + grid.wire().quantity()
                            + ")",
                        Origins.typed(grid).map(Words::value).orElse("as supplied"),
                        source(grid))));
    for (int i = 0; i < order.steps().size(); i++) {
      int step = i + 1;
      order.steps().get(i).node().tree().forEachOrdered(node -> add(step, node));
    }
    for (Plan.Output output : plan.outputs()) {
      String unit = Words.unit(output.wire().unit()).strip();
      rows.add(
          new Methods.Setting(
              0,
              "Results",
              output.name() + " (" + output.wire().quantity() + ")",
              ((unit.isEmpty() ? "" : "in " + unit + (output.note().isEmpty() ? "" : ". "))
                      + output.note())
                  .strip(),
              step(output.wire())));
    }
    return List.copyOf(rows);
  }

  private void add(int step, Node node) {
    String method =
        node.signature().name().replaceAll("(?<=\\b\\w)[_^]", "") + " (" + terms.code(node) + ")";
    int before = rows.size();
    for (In<?> port : node.signature().inputs()) {
      String name = Words.label(node.signature(), port) + " (" + port.quantity() + ")";
      Optional<Binding> bound = node.binding(port);
      bound
          .filter(
              binding ->
                  binding.origin() != Binding.Origin.SUPPLIED && Origins.canChangeResults(port))
          .ifPresent(
              binding ->
                  rows.add(
                      new Methods.Setting(
                          step,
                          method,
                          name,
                          value(binding),
                          source(order.steps().get(step - 1), node, port, binding))));
      if (bound.isEmpty() && port.quantity().matches(Q.INITIAL_PARAMETERS)) {
        rows.add(
            new Methods.Setting(step, method, name, "chosen for each " + terms.item(), "default"));
      }
    }
    if (rows.size() == before) {
      rows.add(new Methods.Setting(step, method, "", "", ""));
    }
  }

  private String value(Binding binding) {
    return binding.source() instanceof Binding.Free
        ? "estimated"
        : Origins.typed(plan, binding)
            .map(Words::value)
            .orElseGet(() -> terms.value(binding).replaceFirst("^the (supplied )?", ""));
  }

  private String source(PlanStep step, Node node, In<?> port, Binding binding) {
    if (binding.source() instanceof Binding.Wired wired) {
      return Origins.input(plan, binding)
          .map(SettingsTable::source)
          .orElseGet(() -> step(wired.wire()));
    }
    return binding.source() instanceof Binding.Free
        ? ""
        : binding.origin() == Binding.Origin.DEFAULT ? "default" : given.source(step, node, port);
  }

  private String step(Wire wire) {
    return StepOrder.producer(plan, wire)
        .map(step -> "step " + (order.steps().indexOf(step) + 1))
        .orElse("input data");
  }

  private static String source(PlanInput input) {
    if (Origins.typed(input).isEmpty()) {
      return "input data";
    }
    String key = input.origin().replaceFirst("^[^.]*\\.", "");
    Unit own = input.wire().unit();
    // A value in another unit than the setting on record can only have been looked up by it.
    boolean lookedUp = own.isStated() && !own.fits(UNITS_ON_RECORD.getOrDefault(key, own));
    return !input.origin().contains(".")
        ? input.origin()
        : lookedUp ? "looked up by " + key : "metadata (" + key + ")";
  }
}
