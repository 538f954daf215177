package org.perfusionlexicon.models.internal.pointwise;

import org.perfusionlexicon.api.Status;

/** What a model's result is, which decides how a sample without a solution is reported. */
public enum Solution {
  /** A signal that cannot be negative. */
  MAGNITUDE,
  /** A stage of a conversion, of either sign. The voxel fails. */
  SIGNED,
  /** A derived result of either sign. It alone is lost, and the voxel's others stay. */
  DERIVED,
  /** A derived result that is not physical if it is negative. */
  POSITIVE;

  Status unsolved(double datum) {
    return switch (this) {
      case MAGNITUDE ->
          datum < 0
              ? Status.NEGATIVE_SIGNAL
              : datum == 0 ? Status.ZERO_SIGNAL : Status.BEYOND_MODEL;
      case SIGNED -> Status.BEYOND_MODEL;
      case DERIVED, POSITIVE -> Status.PARTLY_UNDEFINED;
    };
  }

  Status unpredicted() {
    return this == MAGNITUDE || this == SIGNED ? Status.OUT_OF_RANGE : Status.PARTLY_UNDEFINED;
  }
}
