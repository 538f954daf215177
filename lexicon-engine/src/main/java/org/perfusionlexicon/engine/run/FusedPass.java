package org.perfusionlexicon.engine.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.OutputLayout;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.BlockOutputs;
import org.perfusionlexicon.engine.block.BlockStatus;
import org.perfusionlexicon.engine.block.BlockValues;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.engine.uncertainty.Propagation;
import org.perfusionlexicon.engine.uncertainty.SlotValues;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/** The per-voxel steps that some wires need, run one after another on each block of voxels. */
final class FusedPass {
  private static final String NATIVE_R1_GROUP = "P.NR";

  private record Stage(
      PlanStep step,
      OutputLayout layout,
      List<RangeCheck> guards,
      boolean undefined,
      @Nullable Propagation propagation,
      AtomicReferenceArray<@Nullable Vector> grids) {}

  /**
   * What one thread reuses from block to block: its memos, its steps' rows, and each source's rows
   * by slot.
   */
  private record ThreadScratch(ThreadContext thread, RowPool pool, Map<Integer, double[][]> rows) {}

  private final RunValues store;
  private final Map<Integer, Image> sources = new TreeMap<>();
  private final Map<String, Propagation> propagations = new HashMap<>();
  private final List<Stage> stages = new ArrayList<>();
  private final Map<Thread, ThreadScratch> scratchByThread = new ConcurrentHashMap<>();

  FusedPass(RunValues store, List<Wire> targets) {
    this.store = store;
    Set<Integer> needed = new HashSet<>();
    targets.forEach(wire -> need(wire.slot(), needed));
    for (PlanStep step : store.plan().steps()) {
      if (store.isPerVoxel(step)
          && step.outputs().stream().anyMatch(wire -> needed.contains(wire.slot()))) {
        OutputLayout layout =
            step.node()
                .layout()
                .wanting(index -> needed.contains(step.outputs().get(index).slot()));
        stages.add(
            new Stage(
                step,
                layout,
                guards(step),
                step.uses().stream().anyMatch(store::isUndefined),
                propagations.get(step.name()),
                new AtomicReferenceArray<>(step.outputs().size())));
      }
    }
  }

  private void need(int slot, Set<Integer> needed) {
    if (!store.varies(slot) || !needed.add(slot)) {
      return;
    }
    Optional<Image> image = store.image(slot);
    image.ifPresent(found -> sources.put(slot, found));
    if (image.isEmpty() && store.plan().slots().get(slot) instanceof Plan.Produced produced) {
      produced.step().uses().forEach(use -> need(use.wire().slot(), needed));
      Propagation.of(store.plan(), produced.step(), store.remarks())
          .ifPresent(
              propagation -> {
                propagations.put(produced.step().name(), propagation);
                propagation.needs().forEach(other -> need(other, needed));
              });
    }
  }

  private List<RangeCheck> guards(PlanStep step) {
    Map<List<Object>, RangeCheck> guards = new LinkedHashMap<>();
    for (PlanStep.Use use : step.uses()) {
      Wire wire = use.wire();
      In<?> port = use.port();
      if (store.varies(wire.slot())) {
        guards.putIfAbsent(
            List.of(wire.slot(), wire.member(), port.valid(), port.isWhole(), port.allowsMissing()),
            new RangeCheck(wire, port, sources.containsKey(wire.slot())));
      }
    }
    return List.copyOf(guards.values());
  }

  EvaluatedBlock evaluate(int[] voxels) {
    ThreadScratch scratch =
        scratchByThread.computeIfAbsent(
            Thread.currentThread(),
            thread ->
                new ThreadScratch(
                    new ThreadContext(store.remarks()), new RowPool(), new HashMap<>()));
    @Nullable BlockValues[] columns = new BlockValues[store.plan().slots().size()];

    sources.forEach((slot, image) -> columns[slot] = read(image, voxels, scratch, slot));
    EvaluatedBlock block = new EvaluatedBlock(columns, new BlockStatus(voxels.length));
    scratch.thread().use(store.constants(), columns);
    scratch.thread().usePool(scratch.pool().renew(voxels.length));
    for (Stage stage : stages) {
      StepFailure.guard(
          stage.step(),
          () -> {
            Propagation propagation = stage.propagation();
            if (propagation == null) {
              run(stage, block, scratch.thread());
            } else {
              propagate(propagation, block, voxels);
            }
          });
    }
    return block;
  }

  private static BlockValues read(Image image, int[] voxels, ThreadScratch scratch, int slot) {
    double[][] rows =
        Lanes.reuse(
            scratch.rows().getOrDefault(slot, new double[0][]), image.frames(), voxels.length);
    scratch.rows().put(slot, rows);
    image.readFrames(voxels, rows);
    Vector grid = image.grid().orElse(null);
    Vector zeros = Vector.adopt(new double[rows.length], image.unit());
    Value example =
        grid != null
            ? new Curve(zeros, grid)
            : rows.length == 1 ? new Scalar(0, image.unit()) : zeros;
    return BlockValues.of(example, rows, voxels.length);
  }

  private void propagate(Propagation propagation, EvaluatedBlock block, int[] voxels) {
    propagation.run(
        new SlotValues(store.constants(), block.columns(), voxels.length, block.status().failed()),
        position -> store.voxelsIn(voxels[position]),
        (wire, column) -> block.columns()[wire.slot()] = column);
  }

  private void run(Stage stage, EvaluatedBlock block, ThreadContext thread) {
    int count = block.status().size();
    BitSet skipped = block.status().failed();
    boolean measuresT1 = stage.step().node().signature().code().startsWith(NATIVE_R1_GROUP);
    block.status().flags().nameBy(measuresT1 ? FusedPass::aboutT1 : UnaryOperator.identity());
    for (int i = 0; stage.undefined() && i < count; i++) {
      skipped.set(i);
      block.status().flag(i, Status.PARTLY_UNDEFINED);
    }
    for (RangeCheck guard : stage.guards()) {
      guard.check(block, skipped);
    }
    BlockOutputs sink = new BlockOutputs(stage.layout(), store.remarks(), block.status(), skipped);
    sink.run(thread, stage.step().node());
    for (int port = 0; port < stage.step().outputs().size(); port++) {
      if (stage.layout().isWanted(port)) {
        BlockValues column = sink.column(port);
        requireOneGrid(stage, port, column, count);
        block.columns()[stage.step().outputs().get(port).slot()] = column;
      }
    }
  }

  /** A fit of T1 raises the flags of any fit, which must not be taken for the kinetic fit's. */
  private static Flag aboutT1(Flag flag) {
    return new Flag("T1: " + flag.name(), Flag.Kind.T1, flag.status());
  }

  private static void requireOneGrid(Stage stage, int port, BlockValues column, int count) {
    Vector checked = null;
    for (int i = 0; i < (column.hasRows() ? 1 : count); i++) {
      if ((column.hasRows() ? column.example() : column.get(i)) instanceof Curve curve
          && !curve.grid().equals(checked)) {
        checked = curve.grid();
        Vector first = stage.grids().compareAndExchange(port, null, checked);
        if (first != null && !first.equals(checked)) {
          throw new InputException(
              "its curves lie on a different grid in each voxel. Give it the same grid settings for"
                  + " all voxels.");
        }
      }
    }
  }
}
