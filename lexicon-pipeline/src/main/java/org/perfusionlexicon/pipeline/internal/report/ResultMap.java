package org.perfusionlexicon.pipeline.internal.report;

import java.util.List;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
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

  /** Whether a voxel of this status code keeps its results. */
  static boolean hasResults(byte status) {
    return status == Status.OK.code() || status >= Status.ON_BOUND.code();
  }

  /** Whether its numbers measure something, rather than stand for a word or a region. */
  boolean isMeasure() {
    return result.labels().isEmpty()
        && result.output().wire().type() != Mask.class
        && !result.quantity().code().startsWith("Q.SE1.");
  }

  /** Every voxel's number, in the unit that the result leaves in. */
  double[] values() {
    double[] values = new double[image.geometry().size()];
    Unit unit = image.unit();
    image.scan((voxel, row) -> values[voxel] = unit.fromCoherent(row[0]));
    return values;
  }
}
