package org.perfusionlexicon.engine.run;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/**
 * The values of a run, by slot: common to all voxels, held as an image, or computed for each voxel.
 */
final class RunValues {
  private final Plan plan;
  private final Remarks remarks;
  private final @Nullable Value[] constants;
  private final Map<Integer, Image> images;
  private final Set<Integer> computed;
  private final @Nullable RegionMeans regions;

  RunValues(Plan plan) {
    this.plan = plan;
    this.constants = new Value[plan.slots().size()];
    this.remarks = new Remarks();
    this.images = new ConcurrentHashMap<>();
    this.computed = ConcurrentHashMap.newKeySet();
    this.regions = null;
  }

  private RunValues(RunValues voxels, RegionMeans regions) {
    this.plan = voxels.plan;
    this.constants = voxels.constants;
    this.remarks = voxels.remarks;
    this.images = voxels.images;
    this.computed = voxels.computed;
    this.regions = regions;
  }

  /** Gives a view of these values in which each region stands as one voxel. */
  RunValues byRegion(RegionMeans means) {
    return new RunValues(this, means);
  }

  /** Gives the voxels, curves or regions that per-voxel steps run on. */
  Geometry domain() {
    return regions == null ? plan.domain().orElseThrow() : regions.filled().geometry();
  }

  /** Gives how many voxels a member of the domain stands for. */
  int voxelsIn(int index) {
    return regions == null ? 1 : regions.size(index);
  }

  /** Keeps an input, or an output of a step that has run once. */
  void put(int slot, Value value) {
    Image image =
        value instanceof Mask mask ? mask.toImage() : value instanceof Image given ? given : null;
    if (image != null
        && image.geometry().isTable()
        && plan.domain().filter(domain -> !domain.isTable()).isPresent()) {
      // A table that a step makes of an image, such as its motion, is one value for all voxels.
      constants[slot] = value;
    } else if (image != null
        && plan.domain().filter(domain -> domain.size() == image.geometry().size()).isPresent()) {
      images.put(slot, image);
      constants[slot] = value;
    } else if (image != null) {
      // This image is one curve or one list that was wrapped for a whole-image port, so it is
      // unwrapped.
      Vector all =
          Vector.adopt(
              Arrays.stream(image.read(IntStream.range(0, image.geometry().size()).toArray()))
                  .flatMapToDouble(Arrays::stream)
                  .toArray(),
              image.unit());
      constants[slot] =
          image
              .grid()
              .filter(grid -> grid.size() == all.size())
              .<Value>map(grid -> new Curve(all, grid))
              .orElse(all);
    } else {
      constants[slot] = value;
    }
  }

  /** Marks a step as one to be run for each voxel, when something asks for its outputs. */
  void defer(PlanStep step) {
    step.outputs().forEach(wire -> computed.add(wire.slot()));
  }

  boolean isPerVoxel(PlanStep step) {
    return computed.contains(step.outputs().get(0).slot());
  }

  boolean varies(int slot) {
    return computed.contains(slot) || images.containsKey(slot);
  }

  boolean has(int slot) {
    return constants[slot] != null || computed.contains(slot);
  }

  Optional<Image> image(int slot) {
    return Optional.ofNullable(images.get(slot))
        .map(image -> regions == null ? image : regions.of(image));
  }

  /** The value of a wire, unless it is computed for each voxel. */
  Optional<Value> held(Wire wire) {
    // Masks and labels say where voxels lie, so they are never averaged.
    if (regions != null
        && images.containsKey(wire.slot())
        && constants[wire.slot()] instanceof Image image
        && !wire.quantity().code().startsWith("Q.SE1.")) {
      return Optional.of(regions.of(image));
    }
    return Optional.ofNullable(constants[wire.slot()])
        .map(
            value ->
                wire.member() >= 0 && value instanceof Parameters named
                    ? named.values().get(wire.member())
                    : value);
  }

  /** Whether a port needs a number that an earlier step left undefined for all voxels. */
  boolean isUndefined(PlanStep.Use use) {
    return !use.port().allowsMissing()
        && plan.slots().get(use.wire().slot()) instanceof Plan.Produced
        && held(use.wire()).orElse(null) instanceof Scalar scalar
        && Double.isNaN(scalar.value());
  }

  @Nullable Value[] constants() {
    return constants;
  }

  Plan plan() {
    return plan;
  }

  Remarks remarks() {
    return remarks;
  }
}
