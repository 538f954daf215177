package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.support.ReportsFit;

/**
 * A step whose outputs are the unknowns of a least-squares fit. Its derivatives follow from the
 * residuals at the minimum, so nothing is fitted twice.
 */
final class FitStep {
  private static final String SQUARED_DIFFERENCES = "G.OP2.001";

  /** One number among the step's outputs, which is a power of the unknown of that name. */
  record Reported(Wire wire, String unknown, double power) {
    int index() {
      return Math.max(wire.member(), 0);
    }
  }

  /** One of the step's optimizers, and for each of its unknowns the number that reports it. */
  record Candidate(Node optimizer, List<In<Scalar>> unknowns, List<Reported> solution) {}

  final List<Reported> reported;
  final List<Candidate> candidates;

  /** These are the names of the unknowns that any candidate has. */
  final List<String> unknowns;

  /** The fit's own errors, which are NaN for an unknown that is on a bound or undetermined. */
  final Optional<Wire> deviations;

  private FitStep(List<Reported> reported, List<Candidate> candidates, Optional<Wire> deviations) {
    this.reported = reported;
    this.candidates = candidates;
    this.deviations = deviations;
    unknowns =
        candidates.stream()
            .flatMap(one -> one.unknowns().stream())
            .map(In::name)
            .distinct()
            .toList();
  }

  /** Gives a block's row of each of some numbers. */
  static double[][] rows(List<Reported> numbers, SlotValues values) {
    double[][] rows = new double[numbers.size()][];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = values.rows(numbers.get(r).wire().slot())[numbers.get(r).index()];
    }
    return rows;
  }

  /** Gives a block's row of one unknown. */
  double[] solution(String unknown, SlotValues values) {
    return rows(
        reported.stream().filter(one -> one.unknown().equals(unknown) && one.power() == 1).toList(),
        values)[0];
  }

  /** Recognizes a fit, provided that these slots are all that is used of its outputs. */
  static Optional<FitStep> of(PlanStep step, List<Integer> used) {
    List<Reported> reported = reported(step);
    List<Candidate> candidates = new ArrayList<>();
    for (Node node : step.node().tree().filter(n -> n.process() instanceof Optimizer).toList()) {
      List<In<Scalar>> unknowns = FitPorts.unknowns(node);
      List<Reported> solution =
          unknowns.stream()
              .flatMap(
                  port ->
                      reported.stream()
                          .filter(one -> one.unknown().equals(port.name()) && one.power() == 1)
                          .limit(1))
              .toList();
      if (solution.size() < unknowns.size() || node.tree().anyMatch(FitStep::takesHandedData)) {
        return Optional.empty();
      }
      candidates.add(new Candidate(node, unknowns, solution));
    }
    boolean covered = reported.stream().map(one -> one.wire().slot()).toList().containsAll(used);
    return covered && !candidates.isEmpty()
        ? Optional.of(new FitStep(reported, candidates, output(step, FitPorts.SD.name())))
        : Optional.empty();
  }

  private static List<Reported> reported(PlanStep step) {
    List<Reported> reported = new ArrayList<>();
    step.node()
        .tree()
        .map(Node::process)
        .filter(ReportsFit.class::isInstance)
        .flatMap(process -> ((ReportsFit) process).reported().stream())
        .forEach(
            one ->
                output(step, one.output())
                    .ifPresent(
                        wire -> reported.add(new Reported(wire, one.unknown(), one.power()))));
    // Any other process might change the data or the parameters on their way.
    if (step.node().signature().code().matches("G\\.(MI1|OP1)\\..*")) {
      output(step, FitPorts.PARAMETERS.name()).stream()
          .flatMap(parameters -> parameters.members().stream())
          .forEach(
              wire -> reported.add(new Reported(wire, wire.name().replaceFirst(".*\\.", ""), 1)));
    }
    return reported;
  }

  private static Optional<Wire> output(PlanStep step, String name) {
    return step.outputs().stream()
        .filter(wire -> wire.name().equals(step.name() + "." + name))
        .findFirst();
  }

  /** A value that is handed down exists only while the process above runs. */
  private static boolean takesHandedData(Node node) {
    return node.signature().inputs().stream()
        .anyMatch(
            port -> node.source(port) instanceof Binding.Handed && port.type() != Parameters.class);
  }

  /** Gives the slots of the outputs that must be computed for the fit to be linearized. */
  Stream<Integer> needs() {
    return Stream.concat(reported.stream().map(Reported::wire), deviations.stream())
        .map(Wire::slot);
  }

  /** Tells whether the residuals are a model less this slot, and use the slot in no other way. */
  boolean subtracts(int slot) {
    for (Candidate candidate : candidates) {
      Node cost = candidate.optimizer().method(FitPorts.COST);
      boolean plain =
          cost.signature().code().equals(SQUARED_DIFFERENCES)
              && cost.source(FitPorts.DATA) instanceof Binding.Wired data
              && data.wire().slot() == slot;
      List<PlanStep.Use> uses = new PlanStep("", cost, List.of()).uses();
      if (!plain || uses.stream().filter(use -> use.wire().slot() == slot).count() > 1) {
        return false;
      }
    }
    return true;
  }
}
