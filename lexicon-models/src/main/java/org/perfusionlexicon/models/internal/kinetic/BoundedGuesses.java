package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import java.util.function.Function;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.BoundedSearch;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;

/** A model's guesses at one delay, where one that passes a bound gives way to a bounded minimum. */
final class BoundedGuesses implements Function<TwoTermResponse, List<double[]>> {
  static final In<Text> STARTS =
      In.choice(
              "starts",
              Q.OTHER_KINETIC.unlisted("starts", "Treatment of starts beyond a bound", ""),
              "clipped",
              "bounded")
          .orElse("clipped")
          .describedAs(
              "whether a fit's start that passes a bound is clipped, or moved to the best minimum"
                  + " within the bounds");

  private final TissueModel model;
  private final double[] known;
  private final double[] lower;
  private final double[] upper;
  private final BoundedSearch search;

  /** Takes the bounds of a start, for all parameters but the delay. */
  BoundedGuesses(
      TissueModel model,
      Function<double[], Exponentials> response,
      VariableProjection projection,
      double[] known,
      double[] lower,
      double[] upper) {
    this.model = model;
    this.known = known;
    this.lower = lower;
    this.upper = upper;
    search = projection.within(lower, upper, known[known.length - 1], response);
  }

  @Override
  public List<double[]> apply(TwoTermResponse match) {
    List<double[]> guesses = model.guesses(match, known);
    for (int g = 0; g < guesses.size(); g++) {
      if (passesUpperBound(guesses.get(g))) {
        improve(guesses.get(g));
      }
    }
    return guesses;
  }

  /** A guess with a NaN is left to the optimizer, which starts that parameter at its typical. */
  private boolean passesUpperBound(double[] guess) {
    boolean passes = false;
    for (int j = 0; j < upper.length; j++) {
      if (Double.isNaN(guess[j])) {
        return false;
      }
      passes |= guess[j] > upper[j];
    }
    return passes;
  }

  private void improve(double[] guess) {
    double least = search.descend(clip(guess), Double.POSITIVE_INFINITY);
    for (double[] rival : model.rivalsOnBounds(guess)) {
      double cost = search.descend(clip(rival), least);
      if (cost < least) {
        least = cost;
        System.arraycopy(rival, 0, guess, 0, upper.length);
      }
    }
  }

  private double[] clip(double[] guess) {
    for (int j = 0; j < upper.length; j++) {
      guess[j] = Math.min(Math.max(guess[j], lower[j]), upper[j]);
    }
    return guess;
  }
}
