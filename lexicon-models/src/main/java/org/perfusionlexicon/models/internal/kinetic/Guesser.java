package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;

/** Turns the two-term responses that were just found for a curve into guesses for one model. */
@FunctionalInterface
interface Guesser {
  /** Gives sets of parameters that end with the delay. NaN stands for the typical value. */
  List<double[]> guesses(List<TwoTermResponse> matches);
}
