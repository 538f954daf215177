package org.perfusionlexicon.engine.run;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.BlockValues;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.engine.block.VoxelOutputs;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.engine.uncertainty.Propagation;
import org.perfusionlexicon.engine.uncertainty.SlotValues;
import org.perfusionlexicon.support.Images;
import org.perfusionlexicon.support.PortRanges;
import org.perfusionlexicon.support.ScratchStore;

/**
 * One run of a plan. A step whose inputs are common to all voxels, or which takes the whole image,
 * runs once. All others run fused, block by block, when their outputs are asked for.
 */
final class Execution {
  private final Plan plan;
  private final ScratchStore scratch;
  private final RunValues store;
  private final BlockScheduler blocks;

  /** The results that have been gathered, by slot and member, which later steps need not repeat. */
  private final Map<List<Integer>, Value> gatheredImages = new HashMap<>();

  Execution(Plan plan, BlockScheduler blocks, ScratchStore scratch) {
    this.scratch = scratch;
    this.plan = plan;
    this.store = new RunValues(plan);
    this.blocks = blocks;
  }

  Outcome run() {
    plan.warnings().forEach(store.remarks()::warn);
    Optional<Mask> mask =
        plan.domain().flatMap(domain -> plan.mask().map(wire -> mask(wire, domain)));
    plan.outputs().forEach(output -> prepare(output.wire()));
    List<Plan.Output> varying =
        plan.outputs().stream().filter(output -> store.varies(output.wire().slot())).toList();
    List<Plan.Output> computed =
        varying.stream()
            .filter(output -> !(store.held(output.wire()).orElse(null) instanceof Mask))
            .toList();
    Optional<Mask> voxels =
        plan.domain()
            .filter(domain -> !varying.isEmpty())
            .map(domain -> mask.orElseGet(() -> Mask.all(domain)));
    Optional<RegionMeans> regions =
        voxels.flatMap(
            inside -> plan.perRegion().map(labels -> regionMeans(labels, inside, computed)));
    RunValues reported = regions.map(store::byRegion).orElse(store);
    Optional<ResultPass> gathered =
        regions
            .map(RegionMeans::filled)
            .or(() -> voxels)
            .map(inside -> new ResultPass(reported, computed, inside, blocks, scratch));
    List<Result> results =
        plan.outputs().stream()
            .map(
                output ->
                    gathered
                        .flatMap(all -> all.result(output))
                        .orElseGet(() -> new Result(output, value(output.wire()), List.of())))
            .toList();
    // What the checks compute on their samples is no part of the run's account.
    List<String> warnings = store.remarks().warnings();
    List<String> notes = store.remarks().notes();
    Map<String, Long> paths = store.remarks().paths();
    for (Result result : results) {
      Wire wire = result.output().wire();
      if (regions.isEmpty() && result.value() instanceof Image image && result.labels().isEmpty()) {
        gatheredImages.put(List.of(wire.slot(), wire.member()), image);
      }
    }
    return new Outcome(
        plan,
        results,
        gathered.map(ResultPass::status),
        gathered.map(ResultPass::counts).orElse(Map.of()),
        gathered.map(pass -> pass.flags(plan)).orElse(Flags.NONE),
        Checks.run(plan, this::value, store.remarks()),
        warnings,
        notes,
        paths,
        wire -> value(wire, reported),
        scratch);
  }

  private RegionMeans regionMeans(Wire labels, Mask inside, List<Plan.Output> outputs) {
    Image image = Shapes.reshape(value(labels), In.image("regions", labels.quantity()));
    return new RegionMeans(
        Labels.voxels(labels, Images.under(inside, image)),
        inside,
        store,
        outputs.stream().map(Plan.Output::wire).toList());
  }

  private Mask mask(Wire wire, Geometry domain) {
    Mask mask = Shapes.reshape(value(wire), In.mask("mask", Q.BINARY_MASK));
    if (mask.geometry().size() != domain.size()) {
      throw new InputException(
          "the mask has "
              + mask.geometry().size()
              + " values, but there are "
              + domain.size()
              + " voxels or curves. Give one for each.");
    }
    if (mask.count() == 0) {
      throw new InputException(
          "the mask ($"
              + wire.name()
              + ") is empty. Give one that is positive where results are wanted.");
    }
    return Mask.of(domain, mask::contains);
  }

  private Value value(Wire wire) {
    return value(wire, store);
  }

  /** A wire's value in the wire's unit; an image if it varies by voxel. */
  private Value value(Wire wire, RunValues view) {
    prepare(wire);
    Value value = view.held(wire).orElseGet(() -> ComputedImage.of(view, wire, blocks));
    if (value instanceof Mask mask) {
      return mask.toImage();
    }
    if (!wire.unit().isStated()) {
      return value;
    }
    return value instanceof Samples samples
        ? samples.withUnit(wire.unit())
        : value instanceof Image image && !image.unit().equals(wire.unit())
            ? image.withUnit(wire.unit())
            : value;
  }

  /** Runs, or defers, whatever a wire rests on. */
  private void prepare(Wire wire) {
    if (store.has(wire.slot())) {
      return;
    }
    Plan.Slot slot = plan.slots().get(wire.slot());
    if (slot instanceof Plan.Given given) {
      Value value = given.input().value().orElseThrow();
      store.put(
          wire.slot(), value instanceof Image image ? readingAhead(image, wire.name()) : value);
    } else if (slot instanceof Plan.GridOf grid) {
      Value curve = value(grid.curve());
      store.put(
          wire.slot(),
          (curve instanceof Image image
                  ? image.grid()
                  : Optional.ofNullable(curve instanceof Curve one ? one.grid() : null))
              .orElseThrow(
                  () ->
                      new InputException(
                          "$"
                              + grid.curve().name()
                              + " is no curve, so it has no grid. Refer to a curve.")));
    } else if (slot instanceof Plan.Produced produced) {
      prepare(produced.step());
    }
  }

  private Image readingAhead(Image image, String name) {
    return image.withSource(
        image.unit(),
        new Image.Source() {
          @Override
          public double[][] read(int[] voxels) {
            return image.read(voxels);
          }

          @Override
          public void readFrames(int[] voxels, double[][] frames) {
            image.readFrames(voxels, frames);
          }

          @Override
          public void scan(Mask mask, Image.Visitor visitor) {
            ComputedImage.scan(blocks, name, image::read, mask, visitor);
          }
        });
  }

  private void prepare(PlanStep step) {
    List<PlanStep.Use> uses = step.uses();
    uses.forEach(use -> prepare(use.wire()));
    StepFailure.guard(
        step,
        () -> {
          boolean perVoxel =
              !step.isWholeImage()
                  && uses.stream().anyMatch(use -> store.varies(use.wire().slot()));
          for (PlanStep.Use use : uses) {
            if (!store.varies(use.wire().slot())
                && !(perVoxel && store.isUndefined(use))
                && store.held(use.wire()).orElse(null) instanceof Samples samples
                && !Shapes.isWhole(use.port())) {
              PortRanges.checkRange(samples, use.port());
            }
          }
          if (perVoxel) {
            store.defer(step);
          } else {
            store.remarks().attribute(step.node().signature().code(), () -> runOnce(step, uses));
          }
        });
  }

  private void runOnce(PlanStep step, List<PlanStep.Use> uses) {
    Optional<Propagation> propagation = Propagation.of(plan, step, store.remarks());
    if (propagation.isPresent()) {
      BlockValues[] none = new BlockValues[plan.slots().size()];
      propagation
          .get()
          .run(
              new SlotValues(store.constants(), none, 1, new BitSet()),
              position -> 1,
              (wire, column) -> store.put(wire.slot(), Objects.requireNonNull(column.get(0))));
      return;
    }
    ThreadContext thread = new ThreadContext(store.remarks());
    Map<List<Integer>, Value> images = new HashMap<>();
    for (PlanStep.Use use : uses) {
      Wire wire = use.wire();
      if (store.varies(wire.slot())) {
        images.computeIfAbsent(
            List.of(wire.slot(), wire.member()),
            key ->
                store
                    .held(wire)
                    .or(() -> Optional.ofNullable(gatheredImages.get(key)))
                    .orElseGet(() -> ComputedImage.of(store, wire, blocks)));
      }
    }
    thread.use(store.constants(), new BlockValues[plan.slots().size()]);
    thread.useWhole(images);
    thread.useWorkspace(new RunWorkspace(blocks, scratch));
    VoxelOutputs out = new VoxelOutputs(step.node().layout(), store.remarks());
    step.node().process().run(thread.inputs(step.node()), out);
    Status status = out.finish().status();
    if (status.isFailure()) {
      throw new InputException(
          "it has no result, because " + status.reason() + ". Check its inputs.");
    }
    if (status != Status.OK) {
      store.remarks().warn(StepFailure.label(step) + ": " + status.reason() + ".");
    }
    for (int i = 0; i < step.outputs().size(); i++) {
      store.put(step.outputs().get(i).slot(), Objects.requireNonNull(out.at(i)));
    }
  }
}
