package org.perfusionlexicon.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.support.PortRanges;

/**
 * Turns images into tables with a row for each region, which holds the mean of its voxels. Every
 * image is averaged over the same voxels, so that a signal and its T1 map still belong together.
 */
final class RegionMeans {
  private final Geometry table;
  private final Mask averaged;
  private final int[] regionOf;
  private final int[] sizes;
  private final Map<Image, Image> means = new ConcurrentHashMap<>();

  /**
   * Settles which voxels count: those inside the mask that every per-voxel step could take.
   *
   * @param regions each region's voxels, by its name
   * @param results the wires that are to be computed for each region
   */
  RegionMeans(Map<String, int[]> regions, Mask mask, RunValues store, List<Wire> results) {
    table = Geometry.ofTable(List.copyOf(regions.keySet()));
    regionOf = new int[mask.geometry().size()];
    sizes = new int[regions.size()];
    BitSet labelled = new BitSet();
    int region = 0;
    for (int[] voxels : regions.values()) {
      for (int voxel : voxels) {
        regionOf[voxel] = region;
        labelled.set(voxel, mask.contains(voxel));
      }
      region++;
    }
    Mask inside = Mask.of(mask.geometry(), labelled::get);
    BitSet unusable = unusable(inside, store, results);
    averaged = Mask.of(mask.geometry(), voxel -> labelled.get(voxel) && !unusable.get(voxel));
    averaged.voxels().forEach(voxel -> sizes[regionOf[voxel]]++);
    if (averaged.count() == 0) {
      throw new InputException(
          "no voxel of the regions lies inside the mask and has usable data. Check that the labels"
              + " lie on the tissue.");
    }
    remark(store, unusable.cardinality());
  }

  /** Finds the voxels where an image holds what a port cannot take, such as NaN or a T1 of 0. */
  private static BitSet unusable(Mask inside, RunValues store, List<Wire> results) {
    Set<Integer> needed = Plan.reach(store.plan().slots(), results);
    Map<Integer, List<In<?>>> portsBySlot = new TreeMap<>();
    for (PlanStep step : store.plan().steps()) {
      if (store.isPerVoxel(step)
          && step.outputs().stream().anyMatch(wire -> needed.contains(wire.slot()))) {
        for (PlanStep.Use use : step.uses()) {
          portsBySlot.computeIfAbsent(use.wire().slot(), slot -> new ArrayList<>()).add(use.port());
        }
      }
    }
    BitSet unusable = new BitSet();
    portsBySlot.forEach(
        (slot, ports) ->
            store.image(slot).ifPresent(image -> unusable.or(unusable(inside, image, ports))));
    return unusable;
  }

  /** A port may allow gaps, but one voxel's gap must not take a frame from its whole region. */
  private static BitSet unusable(Mask inside, Image image, List<In<?>> ports) {
    BitSet unusable = new BitSet();
    BitSet measured = new BitSet();
    Map<Integer, BitSet> gaps = new HashMap<>();
    image.scan(
        inside,
        (voxel, values) -> {
          unusable.set(voxel, !admit(ports, Vector.adopt(values, image.unit())));
          for (int frame = 0; frame < values.length; frame++) {
            (Double.isFinite(values[frame])
                    ? measured
                    : gaps.computeIfAbsent(voxel, key -> new BitSet()))
                .set(frame);
          }
        });
    gaps.forEach(
        (voxel, missing) ->
            unusable.set(voxel, unusable.get(voxel) || missing.intersects(measured)));
    return unusable;
  }

  private static boolean admit(List<In<?>> ports, Vector values) {
    return ports.stream()
        .allMatch(
            port ->
                (port.allowsMissing() || values.isFinite()) && PortRanges.isInRange(values, port));
  }

  private void remark(RunValues store, int leftOut) {
    IntSummaryStatistics counts = Arrays.stream(sizes).filter(size -> size > 0).summaryStatistics();
    store
        .remarks()
        .note(
            "Each result is of one region, whose images were averaged over its "
                + (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
                + counts.getMax()
                + " voxels before they were analysed.");
    if (leftOut > 0) {
      store
          .remarks()
          .warn(
              leftOut
                  + " of the regions' voxels were left out of the means, because an input is"
                  + " missing or impossible there. Check that every map covers the regions,"
                  + " and that no motion takes them out of view.");
    }
  }

  /** Gives how many voxels a region's mean is of. */
  int size(int region) {
    return sizes[region];
  }

  /** Gives the table's rows that have a voxel to average. */
  Mask filled() {
    return Mask.of(table, region -> sizes[region] > 0);
  }

  /** Gives an image's mean in each region, which is NaN in a region with no voxel. */
  Image of(Image image) {
    return means.computeIfAbsent(image, this::average);
  }

  private Image average(Image image) {
    double[][] sums = new double[sizes.length][image.frames()];
    image
        .withSource(image.unit(), image::read)
        .scan(
            averaged,
            (voxel, values) -> {
              double[] sum = sums[regionOf[voxel]];
              Arrays.setAll(sum, frame -> sum[frame] + values[frame]);
            });
    IntFunction<double[]> mean =
        region -> Arrays.stream(sums[region]).map(sum -> sum / sizes[region]).toArray();
    Image rows =
        new Image(
            table,
            image.frames(),
            image.unit(),
            regions -> Arrays.stream(regions).mapToObj(mean).toArray(double[][]::new));
    return image.grid().map(rows::withGrid).orElse(rows);
  }
}
