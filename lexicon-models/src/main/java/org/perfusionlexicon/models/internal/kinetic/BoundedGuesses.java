package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import java.util.function.UnaryOperator;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.BoundedSearch;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;
import org.perfusionlexicon.support.Computation;

/** A model's guesses, where one that passes a bound gives way to a minimum within the bounds. */
final class BoundedGuesses implements Guesser {
  static final String CLIPPED = "clipped";
  static final String BEST = "best";
  static final In<Text> STARTS =
      Computation.choice("starts", CLIPPED, "bounded", BEST)
          .describedAs(
              "whether a fit's starts are clipped to the model's bounds, or moved to minima within"
                  + " them; best also drops the worse minima, for a fit with no weights or bounds"
                  + " of its own");

  /** A later minimum must be better by this share of the cost to displace an earlier one. */
  private static final double TIE = 1e-6;

  private final TissueModel model;
  private final Guesser own;
  private final BoundedSearch search;
  private final UnaryOperator<double[]> clip;
  private final double[] upper;
  private final boolean onlyBest;

  BoundedGuesses(
      TissueModel model,
      Guesser own,
      BoundedSearch search,
      UnaryOperator<double[]> clip,
      double[] upper,
      boolean onlyBest) {
    this.model = model;
    this.own = own;
    this.search = search;
    this.clip = clip;
    this.upper = upper;
    this.onlyBest = onlyBest;
  }

  @Override
  public List<double[]> guesses(List<TwoTermResponse> matches) {
    List<double[]> guesses = own.guesses(matches);
    // The guesses from one response fit equally well, so only several responses can be ranked.
    boolean ranked = onlyBest && matches.size() > 1;
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int g = 0; g < guesses.size(); g++) {
      if (ranked || passesBound(guesses.get(g)) || search.isCutShort(matches.get(0))) {
        double cost = improve(guesses.get(g), least);
        best = cost < (1 - TIE) * least ? g : best;
        least = Math.min(least, cost);
      }
    }
    return ranked && search.canRank(least) ? List.of(guesses.get(best)) : guesses;
  }

  /** A guess is never negative but for its delay, whose bounds are alike on both sides. */
  private boolean passesBound(double[] guess) {
    boolean passes = false;
    for (int j = 0; j < upper.length; j++) {
      passes |= Math.abs(guess[j]) > upper[j];
    }
    return passes;
  }

  private double improve(double[] guess, double toBeat) {
    double least = search.descend(clip.apply(guess), toBeat);
    for (double[] rival : model.rivalsOnBounds(guess)) {
      double cost = search.descend(clip.apply(rival), Math.min(least, toBeat));
      if (cost < least) {
        least = cost;
        System.arraycopy(rival, 0, guess, 0, guess.length);
      }
    }
    return least;
  }
}
