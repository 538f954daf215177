package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** A kinetic model of flows and volumes, which can read a start from a two-term response. */
abstract class TissueModel extends KernelModel {
  private final ResponseForm form;

  TissueModel(Signature own, ResponseForm form) {
    super(own);
    this.form = form;
  }

  /**
   * The two-term response that is most like the model's. If that has an impulse, its weight is the
   * last parameter before the delay.
   */
  final ResponseForm form() {
    return form;
  }

  /** The index of an impulse's weight, on which no other parameter's effect depends; or -1. */
  final int impulseIndex() {
    return form.hasImpulse() ? signature().parameters().size() - 2 : -1;
  }

  /** Gives the model's own guesses, which may lie beyond its bounds. */
  final Guesser guesser(double[] known) {
    return matches -> {
      List<double[]> guesses = new ArrayList<>(2);
      for (int m = 0; m < matches.size(); m++) {
        List<double[]> own = guesses(matches.get(m), known);
        for (int g = 0; g < own.size(); g++) {
          double[] guess = Arrays.copyOf(own.get(g), known.length);
          guess[known.length - 1] = matches.get(m).delay();
          guesses.add(guess);
        }
      }
      return guesses;
    };
  }

  /**
   * Gives the parameters of a response that needs no exchange, with the delay, or else null. They
   * lie on the bounds of 0, which a start is otherwise kept just above.
   */
  double @Nullable [] withoutExchange(TwoTermResponse match) {
    if (!match.isInstant()) {
      return null;
    }
    double[] parameters = new double[signature().parameters().size()];
    if (form.hasImpulse()) {
      parameters[parameters.length - 2] = match.fast();
    }
    parameters[parameters.length - 1] = match.delay();
    return parameters;
  }

  /** Whether the model's responses are those of its shape and no others, bounds apart. */
  boolean hasExactlyItsForm() {
    return false;
  }

  /** Further starts, with the delay, in minima on the bounds that may be better than this one. */
  List<double[]> rivalsOnBounds(double[] minimum, double[] upper) {
    return List.of();
  }

  /** The flags that fitted parameters earn, in one use of the model. Fits in rows do not ask. */
  List<Flag> flags(double[] parameters, Setup setup) {
    return List.of();
  }

  /**
   * Sets of parameters, without the delay, whose response is like the match. They are brought
   * within bounds afterwards, and NaN stands for the typical value.
   *
   * @param known the fixed parameters, with NaN for the free ones
   */
  abstract List<double[]> guesses(TwoTermResponse match, double[] known);
}
