package org.perfusionlexicon.engine.uncertainty;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.BlockValues;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/**
 * Computes one step of G.US1.999/propagation, from the steps between its sources and its values.
 */
public final class Propagation {
  /** What one thread reuses from block to block. */
  private record Scratch(ThreadContext thread, RowPool pool) {}

  private final PlanStep step;
  private final List<Wire> numbers;
  private final List<Node> sources;
  private final List<Sensitivities.Stage> stages = new ArrayList<>();
  private final Map<Thread, Scratch> scratchByThread = new ConcurrentHashMap<>();

  private Propagation(Plan plan, PlanStep step, Remarks remarks) {
    this.step = step;
    numbers = PropagationStep.numbers(step.node());
    sources = PropagationStep.sources(step.node());
    List<PlanStep> steps = plan.steps().stream().filter(one -> !one.isWholeImage()).toList();
    Set<Integer> uncertain = new HashSet<>();
    sources.forEach(source -> uncertain.add(data(source).slot()));
    for (PlanStep one : steps) {
      if (one.uses().stream().anyMatch(use -> uncertain.contains(use.wire().slot()))) {
        one.outputs().stream()
            .filter(Propagation::carriesError)
            .forEach(wire -> uncertain.add(wire.slot()));
      }
    }
    Set<Integer> reached = new HashSet<>();
    numbers.forEach(number -> reached.add(number.slot()));
    for (int s = steps.size() - 1; s >= 0; s--) {
      PlanStep one = steps.get(s);
      List<Integer> outputs =
          one.outputs().stream().map(Wire::slot).filter(reached::contains).toList();
      List<Integer> inputs =
          one.uses().stream()
              .map(use -> use.wire().slot())
              .filter(uncertain::contains)
              .distinct()
              .toList();
      Optional<FitStep> fit = outputs.isEmpty() ? Optional.empty() : FitStep.of(one, outputs);
      // A fit has its misfit to add even where no source reaches it.
      if (!outputs.isEmpty() && (!inputs.isEmpty() || fit.isPresent())) {
        stages.add(0, new Sensitivities.Stage(one, inputs, outputs, fit));
        reached.addAll(inputs);
      }
    }
    for (Node source : sources) {
      if (!reached.contains(data(source).slot())) {
        remarks.warn(
            "The error of $"
                + data(source).name()
                + " is not in the error bars of '"
                + step.name()
                + "': they do not depend on it, or only through a step on the whole image.");
      }
    }
  }

  /** Traces the steps that a propagation follows. There is none if the step is of another kind. */
  public static Optional<Propagation> of(Plan plan, PlanStep step, Remarks remarks) {
    return step.node().process() instanceof PropagationStep
        ? Optional.of(new Propagation(plan, step, remarks))
        : Optional.empty();
  }

  /** The wire that lists a propagation's shares, and their names in that order. */
  public record Shares(Wire list, List<String> names) {}

  /** Gives a step's shares, if it is a propagation. */
  public static Optional<Shares> shares(PlanStep step) {
    return step.node().process() instanceof PropagationStep
        ? Optional.of(new Shares(step.outputs().get(3), step.node().layout().slot(2).memberNames()))
        : Optional.empty();
  }

  private static Wire data(Node source) {
    return PropagationStep.wire(source, ErrorSource.DATA);
  }

  private static boolean carriesError(Wire output) {
    return output.type() != Text.class && output.type() != Matrix.class;
  }

  /** Gives the slots that must be computed for it, beyond those that its ports lead to. */
  public List<Integer> needs() {
    return stages.stream().flatMap(stage -> stage.fit().stream()).flatMap(FitStep::needs).toList();
  }

  /**
   * Computes the step's outputs for a block.
   *
   * @param averaged how many voxels each of the block's values is the mean of
   */
  public void run(
      SlotValues block, IntUnaryOperator averaged, BiConsumer<Wire, BlockValues> outputs) {
    SlotValues values = withoutUndefined(block);
    int count = values.count();
    Scratch scratch =
        scratchByThread.computeIfAbsent(
            Thread.currentThread(),
            any -> new Scratch(new ThreadContext(new Remarks()), new RowPool()));
    BlockRows rows = new BlockRows(scratch.pool(), count);
    scratch.thread().usePool(scratch.pool());
    Budget budget = new Budget(numbers.size(), sources.size() + 1, rows);
    if (values.skipped().cardinality() < count) {
      Sensitivities sensitivities =
          new Sensitivities(numbers, stages, values, scratch.thread(), rows);
      Map<Integer, ProductSums> noise = new HashMap<>();
      for (int s = 0; s < sources.size(); s++) {
        int slot = data(sources.get(s)).slot();
        double[] @Nullable [] variances =
            SourceVariances.of(sources.get(s), values, averaged, scratch.thread());
        budget.addSource(s, sensitivities.by(slot), variances);
        ProductSums sums =
            noise.computeIfAbsent(slot, key -> new ProductSums(variances.length, rows));
        for (int k = 0; k < variances.length; k++) {
          double[] variance = variances[k];
          if (variance != null) {
            sums.add(k, variance);
          }
        }
      }
      budget.add(sources.size(), sensitivities.misfit(noise));
    }
    for (int p = 0; p < numbers.size(); p++) {
      budget.leaveOut(p, Lanes.voxels(lacking(numbers.get(p), block)));
    }
    List<BlockValues> columns = budget.outputs(step.node().layout());
    for (int port = 0; port < columns.size(); port++) {
      outputs.accept(step.outputs().get(port), columns.get(port));
    }
  }

  /** Skips the voxels that have none of the results, since the steps did not all run there. */
  private SlotValues withoutUndefined(SlotValues values) {
    BitSet skipped = lacking(numbers.get(0), values);
    numbers.forEach(number -> skipped.and(lacking(number, values)));
    return new SlotValues(values.constants(), values.columns(), values.count(), skipped);
  }

  private static BitSet lacking(Wire number, SlotValues values) {
    double[][] rows = values.rows(number.slot());
    if (number.member() < 0 && rows.length > 1) {
      throw new InputException(
          "$"
              + number.name()
              + " is not one number in each voxel. Give a number or named numbers.");
    }
    BitSet lacking = new BitSet();
    lacking.or(values.skipped());
    if (rows.length == 0) {
      lacking.set(0, values.count());
    } else {
      Lanes.mark(lacking, LaneSearch.missing(rows[Math.max(number.member(), 0)], values.count()));
    }
    return lacking;
  }
}
