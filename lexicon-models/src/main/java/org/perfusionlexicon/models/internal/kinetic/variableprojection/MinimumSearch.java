package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches one dictionary for the least-squares minima of the curve that it has read. */
interface MinimumSearch {
  ResponseDictionary dictionary();

  /**
   * Gives the solver that finds most minima without a search, if the form has only one free rate.
   */
  default @Nullable RateProfile profile() {
    return null;
  }

  /** The cost has a corner at each multiple of this delay, in seconds; 0 means that it has none. */
  default double cornerSpacing() {
    return 0;
  }

  /** Adds the best coarse point of each local minimum that is worth refining. */
  void searchCoarsely(List<GridPoint> positions);

  /** Finds the minimum near a point. */
  GridPoint refine(GridPoint start);

  /** Refines a minimum as far as an optimizer would. */
  GridPoint polish(GridPoint minimum);
}
