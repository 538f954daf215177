package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/** Searches the rates at one delay. */
final class FixedDelaySearch implements MinimumSearch {
  /** The reduced basis may leave out this share of any response. */
  private static final double TOLERANCE = 3e-5;

  final double delay;
  private final ResponseDictionary dictionary;
  private final Refinement refinement;
  private final double settled;
  private final @Nullable RateProfile profile;

  FixedDelaySearch(InputCurve input, ResponseForm form, double delay, Precision precision) {
    this.delay = delay;
    dictionary = new ResponseDictionary(input, form, delay, 0, 1, TOLERANCE, precision.roots());
    refinement = new Refinement(dictionary, precision);
    settled = precision.settled();
    profile = form.hasOneFreeRate() ? new RateProfile(dictionary, form.lastFast) : null;
  }

  @Override
  public @Nullable RateProfile profile() {
    return profile;
  }

  @Override
  public ResponseDictionary dictionary() {
    return dictionary;
  }

  @Override
  public void searchCoarsely(List<GridPoint> positions) {
    positions.add(dictionary.searchCoarsely(0));
  }

  @Override
  public GridPoint refine(GridPoint start) {
    return refinement.from(start, 0, 0, 0, settled);
  }

  @Override
  public GridPoint polish(GridPoint minimum) {
    return refinement.from(minimum, 0, 0, 0, Precision.POLISHED);
  }
}
