package org.perfusionlexicon.engine.run;

import java.util.List;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.plan.Plan;

/**
 * One result of a run.
 *
 * @param value an image, if it varies by voxel; in the unit it leaves in
 * @param labels for a word in each voxel, the words that the image's values 1, 2, ... stand for
 */
public record Result(Plan.Output output, Value value, List<String> labels) {
  /** Gives the result's name. */
  public String name() {
    return output.name();
  }

  /** Gives the result's quantity. */
  public Quantity quantity() {
    return output.wire().quantity();
  }
}
