package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search of one dictionary, for the curve that it has read. */
interface Finder {
  Dictionary dictionary();

  /** What finds most optima without a search, if anything does. */
  default @Nullable RateProfile profile() {
    return null;
  }

  /** Adds the best position of each valley that a survey finds worth polishing. */
  void survey(List<Position> positions);

  /** The optimum near a position. */
  Position polish(Position start);
}
