package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.List;

/**
 * Proposes further starts, in other local minima that may explain a curve as well as the one found.
 */
final class AlternativeStarts {
  // These are rates in 1/s. An exponential faster than BRIEF can pass for a late impulse. A
  // faster term may hide beside one below VASCULAR, and a slower term beside one above
  // SLUGGISH.
  private static final double BRIEF = 0.25;
  private static final double VASCULAR = 0.07;
  private static final double SLUGGISH = 0.03;

  /** An exponential that begins this many seconds early can mimic a small impulse. */
  private static final double MIMICKED = 2;

  /**
   * An exponential counts as absent if its height is below this rate, in 1/s, times the impulse's
   * weight.
   */
  private static final double FAINT = 1e-3;

  private AlternativeStarts() {}

  /**
   * Gives the further starts for a minimum, the likeliest first. A minimum whose two terms are both
   * clear needs none.
   *
   * @param approximate whether the model only resembles the two-term form, in which case a weak
   *     fast term is doubted too
   */
  static List<GridPoint> of(
      GridPoint position, ResponseDictionary dictionary, boolean approximate) {
    return switch (dictionary.form) {
      case IMPULSE_AND_EXPONENTIAL ->
          dictionary.lastLag() > 0 ? shiftedImpulse(position, dictionary) : List.of();
      case EXPONENTIAL_AND_CONSTANT, TWO_EXPONENTIALS ->
          hiddenTerms(position, dictionary, approximate);
      case EXPONENTIAL, IMPULSE_AND_CONSTANT -> List.of();
    };
  }

  /**
   * Exponential, impulse and delay stand in for one another. A lone impulse may be an earlier one
   * with a brief exponential. A brief or small exponential may be a later impulse that hides a slow
   * leak, and any other may mimic a small impulse by beginning early.
   */
  private static List<GridPoint> shiftedImpulse(GridPoint position, ResponseDictionary dictionary) {
    double fast = position.fast();
    double slow = position.slow();
    if (slow < FAINT * fast) {
      double lag = later(position, -MIMICKED / 4, dictionary);
      return List.of(
          new GridPoint(lag, fast, RateGrid.IMPULSE, 0, dictionary.rates.node(VASCULAR), 0));
    }
    if (!(slow > 0)) {
      return List.of();
    }
    double rate = dictionary.rates.rate(position.slowNode());
    double area = slow / rate;
    if (rate > BRIEF || (rate > SLUGGISH && area < 2 * fast)) {
      double lag = later(position, Math.min(area / (fast + area) / rate, 1 / BRIEF), dictionary);
      return List.of(new GridPoint(lag, fast + area, RateGrid.IMPULSE, 0, 0, 0));
    }
    if (fast > 0) {
      return List.of();
    }
    double seconds = Math.min(MIMICKED, 0.25 / rate);
    double lag = later(position, seconds, dictionary);
    return List.of(
        new GridPoint(lag, seconds * slow, RateGrid.IMPULSE, slow, position.slowNode(), 0));
  }

  private static double later(GridPoint position, double seconds, ResponseDictionary dictionary) {
    double lag = position.lag() + seconds / dictionary.spacing;
    return Math.max(0, Math.min(lag, dictionary.lastLag()));
  }

  /** Both terms may have gone to one exponential, hiding a small one that is faster or slower. */
  private static List<GridPoint> hiddenTerms(
      GridPoint position, ResponseDictionary dictionary, boolean approximate) {
    RateGrid rates = dictionary.rates;
    double fastRate = rates.rate(position.fastNode());
    double slowRate = rates.rate(position.slowNode());
    double height = position.fast() + position.slow();
    boolean merged =
        fastRate < 3 * slowRate || position.fast() < 0.05 * height || position.slow() == 0;
    boolean lacksFast =
        merged || fastRate < VASCULAR || (approximate && position.fast() < 0.3 * height);
    boolean lacksSlow = merged || slowRate > SLUGGISH;
    if (!(height > 0 && (lacksFast || lacksSlow))) {
      return List.of();
    }
    double fastSize = position.fast() / (fastRate + SLUGGISH);
    double share = fastSize / (fastSize + position.slow() / (slowRate + SLUGGISH));
    double node = position.slowNode() + share * (position.fastNode() - position.slowNode());
    GridPoint faster =
        new GridPoint(
            position.lag(),
            height / 2,
            rates.node(Math.max(BRIEF, 10 * rates.rate(node))),
            height,
            Math.min(node, dictionary.form.lastSlow),
            0);
    GridPoint slower =
        new GridPoint(
            position.lag(), height, Math.max(Math.min(node, RateGrid.FASTEST), 1), 0, 0, 0);
    return lacksFast && lacksSlow ? List.of(faster, slower) : List.of(lacksFast ? faster : slower);
  }
}
