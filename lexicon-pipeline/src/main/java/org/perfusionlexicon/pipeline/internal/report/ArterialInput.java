package org.perfusionlexicon.pipeline.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;

/** The AIF as it was used, and where it came from. */
final class ArterialInput {
  private static final Pattern FINDS = Pattern.compile("P\\.AE1\\..*|P\\.AE2\\.00.*|M\\.IC2\\..*");
  private static final Pattern SHAPES = Pattern.compile("P\\.AE3\\..*|M\\.ID1\\.005");

  private ArterialInput() {}

  static Optional<Map<String, Object>> of(Shown shown) {
    return shown
        .aif()
        .map(
            aif -> {
              Plan plan = shown.outcome().plan();
              Set<Integer> upstream = Plan.reach(plan.slots(), List.of(aif.wire()));
              List<PlanStep> steps =
                  plan.steps().stream()
                      .filter(
                          step ->
                              step.outputs().stream()
                                  .anyMatch(wire -> upstream.contains(wire.slot())))
                      .toList();
              List<Node> methods =
                  steps.stream()
                      .flatMap(
                          step ->
                              is(FINDS, step.node())
                                  ? step.node().tree()
                                  : step.node().tree().filter(node -> is(SHAPES, node)))
                      .toList();
              List<String> given =
                  methods.stream().anyMatch(node -> is(FINDS, node))
                      ? List.of()
                      : plan.inputs().stream()
                          .filter(
                              input ->
                                  upstream.contains(input.wire().slot())
                                      && input.wire().type() == Curve.class)
                          .map(PlanInput::name)
                          .toList();
              Map<String, Object> plain =
                  Plain.object(
                      "curve", Plain.curve(title(aif.wire().quantity()), aif.value()),
                      "given", given,
                      "methods",
                          methods.stream()
                              .filter(node -> !node.signature().code().equals("P.AE1.001"))
                              .map(Diagram::process)
                              .distinct()
                              .toList());
              shown
                  .aifMask()
                  .ifPresent(
                      mask ->
                          plain.put(
                              "mask",
                              Plain.object(
                                  "voxels",
                                  Mask.positive(mask.value()).count(),
                                  "given",
                                  plan.slots().get(mask.wire().slot()) instanceof Plan.Given)));
              return plain;
            });
  }

  private static boolean is(Pattern codes, Node node) {
    return codes.matcher(node.signature().code()).matches();
  }

  private static String title(Quantity quantity) {
    if (!quantity.code().equals(Q.CONCENTRATION.code())) {
      return quantity.name();
    }
    return switch (quantity.compartment()) {
      case "a,p" -> "Plasma concentration";
      case "a,b" -> "Blood concentration";
      default -> "Concentration";
    };
  }
}
