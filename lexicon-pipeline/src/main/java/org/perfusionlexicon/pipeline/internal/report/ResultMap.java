package org.perfusionlexicon.pipeline.internal.report;

import java.util.List;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Result;

/** A result that has one number, or one word, for each voxel or curve. */
record ResultMap(Result result, Image image) {
  /** What the name of a result's standard deviation ends in. */
  static final String ERROR = "_sd";

  /** Gives a run's maps, in order. */
  static List<ResultMap> of(Outcome outcome) {
    return outcome.results().stream()
        .filter(result -> result.value() instanceof Image image && image.frames() == 1)
        .map(result -> new ResultMap(result, (Image) result.value()))
        // Beside results for each region, a mask of voxels has no row to stand in.
        .filter(
            map ->
                outcome.plan().perRegion().isEmpty()
                    || map.result().output().wire().type() != Mask.class)
        .toList();
  }

  /** Whether its numbers measure something, rather than stand for a word or a region. */
  boolean isMeasure() {
    return result.labels().isEmpty()
        && result.output().wire().type() != Mask.class
        && !result.quantity().code().startsWith("Q.SE1.");
  }
}
