package org.perfusionlexicon.pipeline.internal.execute;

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
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.internal.BlockSink;
import org.perfusionlexicon.api.internal.BlockStatus;
import org.perfusionlexicon.api.internal.BlockValues;
import org.perfusionlexicon.api.internal.Layout;
import org.perfusionlexicon.api.internal.Wire;
import org.perfusionlexicon.api.internal.Worker;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.pipeline.internal.plan.Plan;
import org.perfusionlexicon.pipeline.internal.plan.PlanStep;

/** The per-voxel steps that some wires need, run one after another on each block of voxels. */
final class FusedPass {
  private record Stage(
      PlanStep step,
      Layout layout,
      List<Guard> guards,
      boolean undefined,
      AtomicReferenceArray<@Nullable Vector> grids) {}

  /** What one thread reuses from block to block: its memos, and each source's rows by slot. */
  private record Desk(Worker worker, Map<Integer, double[][]> rows) {}

  private final Store store;
  private final Map<Integer, Image> sources = new TreeMap<>();
  private final List<Stage> stages = new ArrayList<>();
  private final Map<Thread, Desk> desks = new ConcurrentHashMap<>();

  FusedPass(Store store, List<Wire> targets) {
    this.store = store;
    Set<Integer> needed = new HashSet<>();
    targets.forEach(wire -> need(wire.slot(), needed));
    for (PlanStep step : store.plan().steps()) {
      if (store.isPerVoxel(step)
          && step.outputs().stream().anyMatch(wire -> needed.contains(wire.slot()))) {
        Layout layout =
            step.node()
                .layout()
                .wanting(index -> needed.contains(step.outputs().get(index).slot()));
        stages.add(
            new Stage(
                step,
                layout,
                guards(step),
                step.uses().stream().anyMatch(store::isUndefined),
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
    }
  }

  private List<Guard> guards(PlanStep step) {
    Map<List<Object>, Guard> guards = new LinkedHashMap<>();
    for (PlanStep.Use use : step.uses()) {
      Wire wire = use.wire();
      In<?> port = use.port();
      if (store.varies(wire.slot())) {
        guards.putIfAbsent(
            List.of(wire.slot(), wire.member(), port.valid(), port.isWhole(), port.allowsMissing()),
            new Guard(wire, port, sources.containsKey(wire.slot())));
      }
    }
    return List.copyOf(guards.values());
  }

  Evaluated evaluate(int[] voxels) {
    Desk desk =
        desks.computeIfAbsent(
            Thread.currentThread(),
            thread -> new Desk(new Worker(store.remarks()), new HashMap<>()));
    @Nullable BlockValues[] columns = new BlockValues[store.plan().slots().size()];

    sources.forEach((slot, image) -> columns[slot] = read(image, voxels, desk, slot));
    Evaluated block = new Evaluated(columns, new BlockStatus(voxels.length));
    desk.worker().use(store.constants(), columns);
    for (Stage stage : stages) {
      StepFailure.guard(stage.step(), () -> run(stage, block, desk.worker()));
    }
    return block;
  }

  private static BlockValues read(Image image, int[] voxels, Desk desk, int slot) {
    double[][] rows =
        Lanes.reuse(desk.rows().getOrDefault(slot, new double[0][]), image.frames(), voxels.length);
    desk.rows().put(slot, rows);
    image.readFrames(voxels, rows);
    Vector grid = image.grid().orElse(null);
    Vector zeros = Vector.adopt(new double[rows.length], image.unit());
    Value example =
        grid != null
            ? new Curve(zeros, grid)
            : rows.length == 1 ? new Scalar(0, image.unit()) : zeros;
    return BlockValues.of(example, rows, voxels.length);
  }

  private void run(Stage stage, Evaluated block, Worker worker) {
    int count = block.status().size();
    BitSet skipped = block.status().failed();
    for (int i = 0; stage.undefined() && i < count; i++) {
      skipped.set(i);
      block.status().flag(i, Status.PARTLY_UNDEFINED);
    }
    for (Guard guard : stage.guards()) {
      guard.check(block, skipped);
    }
    BlockSink sink = new BlockSink(stage.layout(), store.remarks(), block.status(), skipped);
    sink.run(worker, stage.step().node());
    for (int port = 0; port < stage.step().outputs().size(); port++) {
      if (stage.layout().isWanted(port)) {
        BlockValues column = sink.column(port);
        requireOneGrid(stage, port, column, count);
        block.columns()[stage.step().outputs().get(port).slot()] = column;
      }
    }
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
