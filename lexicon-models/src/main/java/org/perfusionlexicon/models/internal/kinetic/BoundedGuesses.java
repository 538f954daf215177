package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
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

    List<double[]> guesses = new ArrayList<>(2);
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int m = 0; m < matches.size(); m++) {
      TwoTermResponse match = matches.get(m);
      boolean cutShort = search.isCutShort(match);
      // Bounds can only raise a response's cost.
      if (onlyBest && !cutShort && match.cost() >= least && search.canRank(least)) {
        continue;
      }
      for (double[] guess : own.guesses(List.of(match))) {
        boolean beyond = cutShort || passesBound(guess);
        double cost = beyond ? improve(guess, least) : match.cost();
        best = cost < (1 - TIE) * least ? guesses.size() : best;
        least = Math.min(least, cost);
        guesses.add(
            onlyBest && !beyond && match.isInstant() && search.canRank(cost)
                ? onLowerBounds(guess)
                : clip.apply(guess));
      }
    }
    // The guesses from one response fit equally well, so only several responses can be ranked.
    return onlyBest && matches.size() > 1 && search.canRank(least)
        ? List.of(guesses.get(best))
        : guesses;
  }

  @Override
  public boolean givesStarts() {
    return true;
  }

  /** Puts what a response lacks on its bound of 0, which a start is otherwise kept just above. */
  private static double[] onLowerBounds(double[] guess) {
    for (int j = 0; j < guess.length - 1; j++) {
      guess[j] = guess[j] > 0 ? guess[j] : 0;
    }
    return guess;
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
