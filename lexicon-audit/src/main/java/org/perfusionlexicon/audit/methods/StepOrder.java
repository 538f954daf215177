package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/**
 * The steps of an analysis in the order a paper tells them: each after those it uses, and else from
 * the signal towards the parameters.
 *
 * @param arterial the steps that serve only to measure the AIF
 */
public record StepOrder(List<PlanStep> steps, Set<PlanStep> arterial) {
  private static final List<String> STAGES =
      List.of("G.SE", "P.NR", "P.BA", "P.BL", "P.SC", "P.SE", "P.EC", "P.LC", "P.AE");

  /** The order of a plan's analysis. */
  public static StepOrder of(Plan plan) {
    List<PlanStep> waiting = new ArrayList<>(plan.analysis());
    Set<PlanStep> arterial = arterial(plan, waiting);
    List<PlanStep> order = new ArrayList<>();
    while (!waiting.isEmpty()) {
      PlanStep next =
          waiting.stream()
              .filter(step -> Collections.disjoint(used(plan, step), waiting))
              .min(
                  Comparator.comparingInt(
                          (PlanStep step) ->
                              arterial.contains(step) ? STAGES.size() - 1 : stage(step))
                      // Like steps stand together, so that one sentence can tell them.
                      .thenComparing(
                          step ->
                              order.isEmpty()
                                  || !code(step).equals(code(order.get(order.size() - 1)))))
              .orElseThrow();
      waiting.remove(next);
      order.add(next);
    }
    return new StepOrder(List.copyOf(order), arterial);
  }

  private static String code(PlanStep step) {
    return step.node().signature().code();
  }

  private static boolean convertsToPlasma(PlanStep step) {
    return step.node().tree().anyMatch(node -> node.signature().code().equals("M.ID1.005"));
  }

  private static int stage(PlanStep step) {
    String code = convertsToPlasma(step) ? "P.AE" : code(step);
    return IntStream.range(0, STAGES.size())
        .filter(i -> code.startsWith(STAGES.get(i)))
        .findFirst()
        .orElse(STAGES.size());
  }

  private static Set<PlanStep> arterial(Plan plan, List<PlanStep> steps) {
    Set<PlanStep> found = new HashSet<>();
    // Each step stands after those it uses, so its users have been settled by the time it is met.
    for (int i = steps.size() - 1; i >= 0; i--) {
      PlanStep step = steps.get(i);
      List<PlanStep> users =
          steps.stream().filter(other -> used(plan, other).contains(step)).toList();
      if (!users.isEmpty()
          && stage(step) < STAGES.size() - 1
          && plan.outputs().stream()
              .noneMatch(output -> producer(plan, output.wire()).filter(step::equals).isPresent())
          && users.stream()
              .allMatch(
                  user ->
                      found.contains(user)
                          || convertsToPlasma(user)
                          || code(user).matches("P\\.AE(1|2\\.0).*"))) {
        found.add(step);
      }
    }
    return found;
  }

  private static List<PlanStep> used(Plan plan, PlanStep step) {
    return step.uses().stream().flatMap(use -> producer(plan, use.wire()).stream()).toList();
  }

  /** The step that a wire, or the curve whose grid it is, comes from. */
  public static Optional<PlanStep> producer(Plan plan, Wire wire) {
    Plan.Slot slot = plan.slots().get(wire.slot());
    return slot instanceof Plan.Produced produced
        ? Optional.of(produced.step())
        : slot instanceof Plan.GridOf grid ? producer(plan, grid.curve()) : Optional.empty();
  }
}
