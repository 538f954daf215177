package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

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

  /** The derivatives of a stage's outputs, or of a fit's residuals, by one slot. */
  private record Link(int slot, List<Slope> slopes) {}

  /** What a stage came to in this block. */
  private record Passed(Stage stage, List<Link> links, Optional<LinearizedFit> fit) {}

  private final SlotValues values;
  private final ThreadContext thread;
  private final RowPool pool;
  private final int results;
  private final int count;
  private final double[] ones;
  private final Map<Integer, double[][][]> bySlot = new HashMap<>();
  private final List<Passed> passed = new ArrayList<>();

  /** Works back from the results through the stages, which are in the order that they ran. */
  Sensitivities(
      List<Wire> numbers,
      List<Stage> stages,
      SlotValues values,
      ThreadContext thread,
      RowPool pool) {
    this.values = values;
    this.thread = thread;
    this.pool = pool;
    results = numbers.size();
    count = values.count();
    ones = Lanes.filled(1, count);
    for (int p = 0; p < results; p++) {
      Wire number = numbers.get(p);
      Lanes.fill(by(number.slot())[p][Math.max(number.member(), 0)], 1, count);
    }
    for (int s = stages.size() - 1; s >= 0; s--) {
      Stage stage = stages.get(s);
      passed.add(0, stage.fit().map(fit -> throughFit(stage, fit)).orElseGet(() -> through(stage)));
    }
  }

  /** Gives the derivative of each result by each number of a slot, as {@code [result][number]}. */
  double[][][] by(int slot) {
    return bySlot.computeIfAbsent(
        slot,
        key -> {
          int size = values.rows(slot).length;
          double[][][] rows = new double[results][][];
          Arrays.setAll(rows, result -> pool.take(size));
          return rows;
        });
  }

  private Passed through(Stage stage) {
    double[][] outputs = joined(stage.outputs(), values::rows);
    double[][][] byOutput = new double[results][][];
    Arrays.setAll(byOutput, p -> joined(stage.outputs(), slot -> by(slot)[p]));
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
    links.forEach(link -> passBack(link, byOutput));
    return new Passed(stage, links, Optional.empty());
  }

  private Passed throughFit(Stage stage, FitStep fit) {
    double[][][] byReported = new double[results][][];
    Arrays.setAll(
        byReported,
        p ->
            fit.reported.stream()
                .map(number -> by(number.wire().slot())[p][number.index()])
                .toArray(double[][]::new));
    LinearizedFit linearized = new LinearizedFit(fit, values, byReported, thread, pool);
    if (linearized.byResidual.length == 0) {
      return new Passed(stage, List.of(), Optional.empty());
    }
    Differences.RowFunction function = LinearizedFit.residuals(fit);
    double[][] residuals = null;
    double[] minusOne = Lanes.filled(-1, count);
    List<Link> links = new ArrayList<>();
    for (int slot : stage.inputs()) {
      if (stage.subtracted().contains(slot)) {
        IntStream samples = IntStream.range(0, values.rows(slot).length);
        links.add(new Link(slot, samples.mapToObj(k -> new Slope(k, k, minusOne)).toList()));
      } else {
        residuals = residuals == null ? function.apply(values, values.in(thread)) : residuals;
        links.add(
            new Link(
                slot, new Differences(function, values, residuals, slot, STEP, thread).slopes()));
      }
    }
    links.forEach(link -> passBack(link, linearized.byResidual));
    return new Passed(stage, links, Optional.of(linearized));
  }

  private void passBack(Link link, double[][][] byOutput) {
    double[][][] byInput = by(link.slot());
    for (Slope slope : link.slopes()) {
      for (int p = 0; p < results; p++) {
        LaneArithmetic.addProduct(
            byInput[p][slope.input()], byOutput[p][slope.output()], slope.row(), ones, count);
      }
    }
  }

  /**
   * Gives the covariance that the fits on the way add for their misfit. It first carries the noise
   * of each curve forward, to learn what scatter each fit should show.
   *
   * @param noise by slot, the variance that the sources give each sample; others are added to it
   */
  double[][] misfit(Map<Integer, double[][]> noise) {
    double[][] covariance = pool.take(results * results);
    for (Passed one : passed) {
      LinearizedFit fit = one.fit().orElse(null);
      double[][] variances =
          fit != null
              ? pool.take(fit.byResidual[0].length)
              : joined(
                  one.stage().outputs(),
                  slot -> noise.computeIfAbsent(slot, key -> pool.take(values.rows(slot).length)));
      for (Link link : one.links()) {
        double[][] from = noise.get(link.slot());
        // The error of one number bends a whole curve, and a fit follows most of that.
        for (int s = 0; from != null && from.length > 1 && s < link.slopes().size(); s++) {
          Slope slope = link.slopes().get(s);
          LaneArithmetic.addProduct(
              variances[slope.output()], slope.row(), slope.row(), from[slope.input()], count);
        }
      }
      if (fit != null) {
        fit.addMisfit(variances, covariance);
      }
    }
    return covariance;
  }

  private static double[][] joined(List<Integer> slots, IntFunction<double[][]> rows) {
    return slots.stream().flatMap(slot -> Arrays.stream(rows.apply(slot))).toArray(double[][]::new);
  }
}
