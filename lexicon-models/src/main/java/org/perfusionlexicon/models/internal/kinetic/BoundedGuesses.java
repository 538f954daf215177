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

  /** A minimum within the bounds. A rough one was found only closely enough to be compared. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  private record Found(double[] parameters, double cost, boolean isRough) {}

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
    List<Found> found = new ArrayList<>(2);
    Found best = null;
    for (int m = 0; m < (box.hasInitial ? 1 : matches.size()); m++) {
      TwoTermResponse match = matches.get(m);
      // The first response needs no rival unless bounds have raised its cost above the rival's.
      if (best != null && isDecisive(match) && (!best.isRough() || match.cost() >= best.cost())) {
        continue;
      }
      double[] simpler = m == 0 && isDecisive(match) ? model.withoutExchange(match) : null;
      if (simpler != null && !box.excludes(simpler)) {
        return List.of(simpler);
      }
      for (double[] guess : own.guesses(List.of(match))) {
        boolean moves = search.isCutShort(match) || box.excludes(guess);
        double least = best == null ? Double.POSITIVE_INFINITY : best.cost();
        double cost = moves ? improve(guess, least) : match.cost();
        Found one = new Found(box.clip(guess), cost, moves || m > 0);
        found.add(one);
        best = best == null || cost < (1 - TIE) * least ? one : best;
      }
    }
    // The guesses from one response fit equally well, so only several responses can be ranked.
    boolean ranked = onlyBest && matches.size() > 1;
    return polished(ranked && best != null && search.canRank(best.cost()) ? List.of(best) : found);
  }

  /** Whether a response's cost is the least that the fit can reach near it. */
  private boolean isDecisive(TwoTermResponse match) {
    return onlyBest
        && !box.isConstrained
        && !search.isCutShort(match)
        && search.canRank(match.cost());
  }

  private List<double[]> polished(List<Found> minima) {
    List<double[]> guesses = new ArrayList<>(minima.size());
    for (Found minimum : minima) {
      if (minimum.isRough()) {
        search.polish(minimum.parameters());
      }
      guesses.add(minimum.parameters());
    }
    return guesses;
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
