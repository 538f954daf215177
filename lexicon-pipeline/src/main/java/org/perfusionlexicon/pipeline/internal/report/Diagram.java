package org.perfusionlexicon.pipeline.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/**
 * A plan as nodes in order, each with the nodes it takes values from. Typed settings are no nodes.
 */
final class Diagram {
  private Diagram() {}

  static List<Map<String, Object>> of(Plan plan) {
    List<Map<String, Object>> nodes = new ArrayList<>();
    Map<Integer, Integer> nodeOfSlot = new HashMap<>();
    Function<Stream<Wire>, List<Integer>> sources =
        wires ->
            wires
                .flatMap(
                    wire -> {
                      Wire whole =
                          plan.slots().get(wire.slot()) instanceof Plan.GridOf grid
                              ? grid.curve()
                              : wire;
                      if (plan.slots().get(whole.slot()) instanceof Plan.Given given
                          && given.input().file().isPresent()
                          && !nodeOfSlot.containsKey(whole.slot())) {
                        // An input is placed just above its first use, which keeps the lines short.
                        nodeOfSlot.put(whole.slot(), nodes.size());
                        Quantity quantity = given.input().wire().quantity();
                        nodes.add(
                            node(
                                "input",
                                given.input().name(),
                                List.of(List.of(quantity.toString(), quantity.name())),
                                List.of()));
                      }
                      return Stream.ofNullable(nodeOfSlot.get(whole.slot()));
                    })
                .distinct()
                .toList();
    for (PlanStep step : plan.analysis()) {
      List<Integer> from = sources.apply(step.uses().stream().map(PlanStep.Use::wire));
      step.outputs().forEach(wire -> nodeOfSlot.put(wire.slot(), nodes.size()));
      nodes.add(
          node(
              "step",
              step.name(),
              step.node().tree().map(Diagram::process).distinct().toList(),
              from));
    }
    List<Integer> from =
        sources.apply(
            Stream.concat(plan.outputs().stream().map(Plan.Output::wire), plan.mask().stream()));
    nodes.add(
        node(
            "results",
            "results",
            plan.outputs().stream().map(output -> List.of("", output.name())).toList(),
            from));
    return nodes;
  }

  /** Gives the code and the name of a node's process. */
  static List<String> process(Node node) {
    return List.of(node.signature().code(), node.signature().name());
  }

  private static Map<String, Object> node(
      String kind, String name, List<List<String>> parts, List<Integer> from) {
    return Plain.object("kind", kind, "name", name, "parts", parts, "from", from);
  }
}
