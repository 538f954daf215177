package org.perfusionlexicon.pipeline.internal.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.run.Labels;
import org.perfusionlexicon.engine.run.Outcome;

/** The voxels of each region: by the label image, else the mask as one region, else all voxels. */
final class Regions {
  private Regions() {}

  /** Each region's voxels, ascending, in the order of the labels. */
  static Map<String, int[]> of(Outcome outcome, Image status, boolean byCurve) {
    Wire labels = outcome.plan().report().get("regions");
    if (labels != null) {
      return Labels.voxels(labels, Shown.probe(outcome, labels));
    }
    IntStream.Builder inside = IntStream.builder();
    status.scan(
        (voxel, code) -> {
          if (code[0] != Status.OUTSIDE_MASK.code()) {
            inside.add(voxel);
          }
        });
    if (byCurve && status.geometry().isTable()) {
      Map<String, int[]> curves = new LinkedHashMap<>();
      for (int curve : inside.build().toArray()) {
        String name = status.geometry().names().get(curve);
        curves.put(
            curves.containsKey(name) ? name + " (" + (curve + 1) + ")" : name, new int[] {curve});
      }
      return curves;
    }
    return Map.of(outcome.plan().mask().isPresent() ? "mask" : "all", inside.build().toArray());
  }
}
