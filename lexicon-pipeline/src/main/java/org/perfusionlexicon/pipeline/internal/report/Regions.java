package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.run.Labels;
import org.perfusionlexicon.engine.run.Outcome;

/**
 * The regions of a run: by the label image, else the mask as one region, else all voxels.
 *
 * @param names in the order of the labels
 * @param finder gives each of some voxels its region's place among the names, or a negative number
 */
record Regions(List<String> names, UnaryOperator<int[]> finder) {
  static Regions of(Outcome outcome, Geometry domain, BitSet analysed, boolean byCurve) {
    Wire labels = outcome.plan().report().get("regions");
    if (labels != null) {
      Value value = Shown.probe(outcome, labels);
      long[] distinct = Labels.distinct(labels, value);
      return new Regions(
          LongStream.of(distinct).mapToObj(Long::toString).toList(),
          voxels -> byLabel((Image) value, distinct, voxels));
    }
    if (byCurve && domain.isTable()) {
      int[] curves = analysed.stream().toArray();
      Set<String> names = new LinkedHashSet<>();
      for (int curve : curves) {
        String name = domain.names().get(curve);
        while (!names.add(name)) {
          name += " (" + (curve + 1) + ")";
        }
      }
      return new Regions(
          List.copyOf(names),
          voxels ->
              IntStream.of(voxels).map(curve -> Arrays.binarySearch(curves, curve)).toArray());
    }
    return new Regions(
        List.of(outcome.plan().mask().isPresent() ? "mask" : "all"),
        voxels -> asOne(analysed, voxels));
  }

  private static int[] byLabel(Image image, long[] labels, int[] voxels) {
    double[][] rows = new double[1][voxels.length];
    image.readFrames(voxels, rows);
    int[] regions = new int[voxels.length];
    for (int i = 0; i < regions.length; i++) {
      boolean asBefore = i > 0 && rows[0][i] == rows[0][i - 1];
      regions[i] = asBefore ? regions[i - 1] : Arrays.binarySearch(labels, Labels.of(rows[0][i]));
    }
    return regions;
  }

  private static int[] asOne(BitSet inside, int[] voxels) {
    int[] regions = new int[voxels.length];
    for (int i = 0; i < regions.length; i++) {
      regions[i] = inside.get(voxels[i]) ? 0 : -1;
    }
    return regions;
  }
}
