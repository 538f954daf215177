package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.BoundedSearch;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;
import org.perfusionlexicon.support.Computation;

/** A model's guesses, where one that passes a bound gives way to a minimum within the bounds. */
final class BoundedGuesses implements Guesser {
  static final String MINIMA = "minima";

  static final In<Text> STARTS =
      Computation.choice("starts", "clipped", MINIMA)
          .describedAs(
              "whether a fit's starts are only clipped to the bounds, or are the minima of a quick"
                  + " search that heeds the fit's bounds, weights and starting values");

  /** A later minimum must be better by this share of the cost to displace an earlier one. */
  private static final double TIE = 1e-6;

  private final TissueModel model;
  private final Guesser own;
  private final BoundedSearch search;
  private final ParameterBox box;

  private final boolean onlyBest;

  /** Only the best minimum is kept if the search's costs are those of the fit. */
  BoundedGuesses(
      TissueModel model, Guesser own, BoundedSearch search, ParameterBox box, boolean onlyBest) {
    this.model = model;
    this.own = own;
    this.search = search;
    this.box = box;
    this.onlyBest = onlyBest;
  }

  @Override
  public List<double[]> guesses(List<TwoTermResponse> matches) {
    TwoTermResponse first = matches.get(0);
    boolean lacksTerm =
        first.slow() == 0 || (first.fast() == 0 && first.fastRate() < Double.POSITIVE_INFINITY);
    if (matches.size() == 1 && !lacksTerm && !search.isCutShort(first)) {
      // Most curves have one minimum, which lies within the bounds.
      List<double[]> guesses = own.guesses(matches);
      if (guesses.size() == 1 && !box.excludes(guesses.get(0))) {
        box.clip(guesses.get(0));
        return guesses;
      }
    }
    return searched(matches);
  }

  private List<double[]> searched(List<TwoTermResponse> matches) {
    List<double[]> guesses = new ArrayList<>(2);
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    long rough = 0;
    for (int m = 0; m < (box.hasInitial ? 1 : matches.size()); m++) {
      TwoTermResponse match = matches.get(m);
      boolean cutShort = search.isCutShort(match);
      boolean plain = onlyBest && !box.isConstrained && !cutShort && search.canRank(match.cost());
      // The best response needs no rival unless bounds have raised its cost above the rival's.
      if (plain && m > 0 && (rough == 0 || match.cost() >= least)) {
        continue;
      }
      double[] simpler = plain && m == 0 ? model.withoutExchange(match) : null;
      boolean isSimpler = simpler != null && !box.excludes(simpler);
      for (double[] guess :
          simpler != null && isSimpler ? List.of(simpler) : own.guesses(List.of(match))) {
        boolean moves = cutShort || box.excludes(guess);
        double cost = moves ? improve(guess, least) : match.cost();
        best = cost < (1 - TIE) * least ? guesses.size() : best;
        least = Math.min(least, cost);
        rough |= moves || m > 0 ? 1L << guesses.size() : 0;
        guesses.add(isSimpler ? guess : box.clip(guess));
      }
    }
    // The guesses from one response fit equally well, so only several responses can be ranked.
    boolean ranked = onlyBest && matches.size() > 1 && search.canRank(least);
    for (int g = 0; g < guesses.size(); g++) {
      if ((rough >> g & 1) != 0 && (g == best || !ranked)) {
        search.polish(guesses.get(g));
      }
    }
    return ranked ? List.of(guesses.get(best)) : guesses;
  }

  private double improve(double[] guess, double toBeat) {
    double least = search.descend(box.clip(box.withInitial(guess)), toBeat);
    for (double[] rival :
        box.hasInitial ? List.<double[]>of() : model.rivalsOnBounds(guess, box.upper)) {
      double cost = search.descend(box.clip(rival), Math.min(least, toBeat));
      if (cost < least) {
        least = cost;
        System.arraycopy(rival, 0, guess, 0, guess.length);
      }
    }
    return least;
  }
}
