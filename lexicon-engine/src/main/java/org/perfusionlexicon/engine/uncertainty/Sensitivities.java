package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.support.NormalEquations;

/**
 * The derivatives of some results by every value that they rest on, for one block. They are found
 * by the chain rule, from the results back to the sources, so their cost does not grow with the
 * number of noisy samples.
 */
final class Sensitivities {
  private static final double STEP = 1e-6;

  /** A step that searches for its answer needs a change well above its tolerance. */
  private static final double STEP_OF_SEARCH = 1e-3;

  /**
   * A step on the way, with the slots that errors enter and leave it by.
   *
   * @param byMember the slots of which it takes a single named number
   * @param subtracted the slots that its fit only subtracts from the model
   * @param searches whether it holds an optimizer
   */
  record Stage(
      PlanStep step,
      List<Integer> inputs,
      List<Integer> outputs,
      Optional<FitStep> fit,
      List<Integer> byMember,
      List<Integer> subtracted,
      boolean searches) {
    Stage(PlanStep step, List<Integer> inputs, List<Integer> outputs, Optional<FitStep> fit) {
      this(
          step,
          inputs,
          outputs,
          fit,
          step.uses().stream()
              .map(PlanStep.Use::wire)
              .filter(wire -> wire.member() >= 0)
              .map(Wire::slot)
              .toList(),
          inputs.stream().filter(slot -> fit.isPresent() && fit.get().subtracts(slot)).toList(),
          step.node().tree().anyMatch(node -> node.process() instanceof Optimizer));
    }
  }

  /** The derivatives of a stage's outputs, or of a fit's data less its model, by one slot. */
  private record Link(int slot, List<Slope> slopes) {}

  /** What a stage came to in this block. */
  private record Passed(Stage stage, List<Link> links, Optional<LinearizedFit> fit) {}

  private final SlotValues values;
  private final ThreadContext thread;
  private final BlockRows rows;
  private final int results;
  private final Map<Integer, ProductSums[]> bySlot = new HashMap<>();
  private final List<Passed> passed = new ArrayList<>();

  /** Works back from the results through the stages, which are in the order that they ran. */
  Sensitivities(
      List<Wire> numbers,
      List<Stage> stages,
      SlotValues values,
      ThreadContext thread,
      BlockRows rows) {
    this.values = values;
    this.thread = thread;
    this.rows = rows;
    results = numbers.size();
    for (int p = 0; p < results; p++) {
      Wire number = numbers.get(p);
      by(number.slot())[p].add(Math.max(number.member(), 0), rows.ones);
    }
    for (int s = stages.size() - 1; s >= 0; s--) {
      Stage stage = stages.get(s);
      passed.add(
          0, stage.fit().isPresent() ? throughFit(stage, stage.fit().get()) : through(stage));
    }
  }

  /** Gives, for each result, its derivative by each number of a slot. */
  ProductSums[] by(int slot) {
    return bySlot.computeIfAbsent(slot, key -> rows.sums(results, values.rows(slot).length));
  }

  private Passed through(Stage stage) {
    double[][] outputs =
        stage.outputs().stream()
            .flatMap(slot -> Arrays.stream(values.rows(slot)))
            .toArray(double[][]::new);
    StepRerun rerun = new StepRerun(stage.step(), stage.outputs());
    List<Link> links = new ArrayList<>();
    for (int slot : stage.inputs()) {
      double step = stage.searches() ? STEP_OF_SEARCH : STEP;
      List<Slope> slopes =
          StatedSlopes.of(stage, slot, values, thread)
              .orElseGet(
                  () -> new Differences(rerun, values, outputs, slot, step, thread).slopes());
      links.add(new Link(slot, slopes));
    }
    int first = 0;
    for (int output : stage.outputs()) {
      for (Link link : links) {
        passBack(link, by(output), first);
      }
      first += values.rows(output).length;
    }
    return new Passed(stage, links, Optional.empty());
  }

  private Passed throughFit(Stage stage, FitStep fit) {
    ProductSums[] byReported = rows.sums(results, fit.reported.size());
    for (int r = 0; r < fit.reported.size(); r++) {
      FitStep.Reported number = fit.reported.get(r);
      ProductSums[] byWire = by(number.wire().slot());
      for (int p = 0; p < results; p++) {
        if (byWire[p].has(number.index())) {
          byReported[p].add(r, byWire[p].get(number.index()));
        }
      }
    }
    LinearizedFit linearized = new LinearizedFit(fit, values, byReported, thread, rows);
    if (linearized.size() == 0) {
      return new Passed(stage, List.of(), Optional.empty());
    }
    Differences.RowFunction function = FitResiduals.excess(fit);
    double[][] excess = null;
    List<Link> links = new ArrayList<>();
    for (int slot : stage.inputs()) {
      if (stage.subtracted().contains(slot)) {
        IntStream samples = IntStream.range(0, values.rows(slot).length);
        links.add(new Link(slot, samples.mapToObj(k -> new Slope(k, k, rows.ones)).toList()));
      } else {
        excess = excess == null ? function.apply(values, values.in(thread)) : excess;
        links.add(
            new Link(slot, new Differences(function, values, excess, slot, STEP, thread).slopes()));
      }
    }
    links.forEach(link -> passBack(link, linearized.byPoint, 0));
    return new Passed(stage, links, Optional.of(linearized));
  }

  /** Applies the chain rule for one output, whose numbers the link counts from {@code first}. */
  private void passBack(Link link, ProductSums[] byOutput, int first) {
    ProductSums[] byInput = by(link.slot());
    for (Slope slope : link.slopes()) {
      int k = slope.output() - first;
      for (int p = 0; k >= 0 && k < byOutput[0].size() && p < results; p++) {
        if (byOutput[p].has(k)) {
          byInput[p].add(slope.input(), byOutput[p].get(k), slope.row());
        }
      }
    }
  }

  /**
   * Gives the lower triangle of the covariance that the fits on the way add for their misfit. It
   * first carries the noise of each curve forward, to learn what scatter each fit should show.
   *
   * @param noise by slot, the variance that the sources give each sample; others are added to it
   */
  ProductSums misfit(Map<Integer, ProductSums> noise) {
    ProductSums covariance = new ProductSums(NormalEquations.index(results, 0), rows);
    for (Passed one : passed) {
      if (one.fit().isPresent()) {
        ProductSums explained = new ProductSums(one.fit().get().size(), rows);
        passOn(one.links(), noise, explained, 0);
        one.fit().get().addMisfit(explained, covariance);
      } else {
        int first = 0;
        for (int slot : one.stage().outputs()) {
          int size = values.rows(slot).length;
          passOn(
              one.links(),
              noise,
              noise.computeIfAbsent(slot, key -> new ProductSums(size, rows)),
              first);
          first += size;
        }
      }
    }
    return covariance;
  }

  /** Adds the variances that reach one output, whose numbers the links count from {@code first}. */
  private void passOn(
      List<Link> links, Map<Integer, ProductSums> noise, ProductSums variances, int first) {
    for (Link link : links) {
      ProductSums from = noise.get(link.slot());
      // The error of one number bends a whole curve, and a fit follows most of that.
      for (int s = 0; from != null && from.size() > 1 && s < link.slopes().size(); s++) {
        Slope slope = link.slopes().get(s);
        int k = slope.output() - first;
        if (k >= 0 && k < variances.size() && from.has(slope.input())) {
          double[] variance = from.get(slope.input());
          if (slope.row() != rows.ones) {
            variance = rows.product(variance, slope.row());
            LaneOperations.product(variance, variance, slope.row(), rows.count);
          }
          variances.add(k, variance);
        }
      }
    }
  }
}
