package org.perfusionlexicon.audit.methods;

import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/**
 * The ports whose constants came from arguments, and not from the pipeline's own text. A run's
 * record keeps them, since its stored plan writes both alike.
 *
 * @param names none for a record that does not say
 */
record GivenPorts(Optional<List<String>> names) {
  static final String KEY = "given_ports";

  static GivenPorts of(Plan plan) {
    return new GivenPorts(
        Optional.of(
            plan.analysis().stream()
                .flatMap(
                    step ->
                        step.node()
                            .tree()
                            .flatMap(
                                node ->
                                    node.signature().inputs().stream()
                                        .filter(
                                            port ->
                                                node.binding(port)
                                                    .filter(GivenPorts::isArgument)
                                                    .isPresent())
                                        .map(port -> name(step, node, port))))
                .distinct()
                .toList()));
  }

  static GivenPorts of(Doc record) {
    return new GivenPorts(
        record.get(KEY).map(list -> list.items().stream().map(Doc::text).toList()));
  }

  /** An argument stands on no line of a file. */
  private static boolean isArgument(Binding binding) {
    return binding.source() instanceof Binding.Constant
        && binding.origin() == Binding.Origin.GIVEN
        && binding.place().line() == 0;
  }

  private static String name(PlanStep step, Node node, In<?> port) {
    return step.name() + " " + node.signature().code() + " " + port.name();
  }

  /** Who chose a constant that is no default. */
  String source(PlanStep step, Node node, In<?> port) {
    return names
        .map(given -> given.contains(name(step, node, port)) ? "given" : "pipeline")
        .orElse("pipeline or given");
  }
}
