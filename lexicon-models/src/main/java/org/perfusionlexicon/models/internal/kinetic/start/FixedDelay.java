package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/** Searches the rates at one delay. */
final class FixedDelay implements Finder {
  /** The share of any response that the dictionary may leave out. */
  private static final double TOLERANCE = 3e-5;

  final double delay;
  private final Dictionary dictionary;
  private final Polish polish;
  private final @Nullable RateProfile profile;

  FixedDelay(InputCurve input, Shape shape, double delay) {
    this.delay = delay;
    dictionary = new Dictionary(input, shape, delay, 0, 1, TOLERANCE);
    polish = new Polish(dictionary);
    profile = shape.hasOneFreeRate() ? new RateProfile(dictionary, shape.lastFast) : null;
  }

  @Override
  public @Nullable RateProfile profile() {
    return profile;
  }

  @Override
  public Dictionary dictionary() {
    return dictionary;
  }

  @Override
  public void survey(List<Position> positions) {
    positions.add(dictionary.survey(0));
  }

  @Override
  public Position polish(Position start) {
    return polish.from(start, 0, 0, 0);
  }
}
