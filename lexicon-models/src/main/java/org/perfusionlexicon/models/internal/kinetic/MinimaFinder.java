package org.perfusionlexicon.models.internal.kinetic;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.BoundedSearch;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.support.FitConstraints;

/**
 * One thread's search for the minima of a model that is exactly a two-term response, in a reduced
 * basis. Variable projection finds the minima without bounds, and {@link BoundedGuesses} moves
 * them.
 */
final class MinimaFinder {
  private final TissueModel model;
  private final Function<double[], VariableProjection> projections;
  private final Function<double[], Exponentials> response;
  private final In.Range[] bounds;
  private final VariableProjection unweighted;
  private VariableProjection weighted;
  private double[] roots = new double[0];

  /**
   * Prepares nothing until asked.
   *
   * @param projections makes a projection for the square roots of some weights
   * @param response gives the response of some parameters, in an object that it may reuse
   */
  MinimaFinder(
      TissueModel model,
      Function<double[], VariableProjection> projections,
      Function<double[], Exponentials> response) {
    this.model = model;
    this.projections = projections;
    this.response = response;
    bounds = model.signature().parameters().stream().map(In::bounds).toArray(In.Range[]::new);
    unweighted = projections.apply(roots);
    weighted = unweighted;
  }

  /** Whether the tabulated responses reach a fit's bounds. They have no negative rate, for one. */
  boolean covers(double[] known, FitConstraints constraints) {
    boolean covered = true;
    for (int j = 0, unknown = 0; j < known.length; j++) {
      if (Double.isNaN(known[j])) {
        covered &= constraints.lower()[unknown] >= bounds[j].lower();
        covered &= j < known.length - 1 || constraints.upper()[unknown] <= bounds[j].upper();
        unknown++;
      }
    }
    return covered;
  }

  /** Finds one curve's minima without weights. With no constraints known, it keeps every one. */
  List<double[]> find(double[] data, double[] known, @Nullable FitConstraints constraints) {
    boolean ranks = constraints != null && constraints.roots().length == 0;
    ParameterBox box = box(known, constraints);
    return guesser(unweighted, known, box, ranks)
        .guesses(unweighted.find(data, known[known.length - 1], true));
  }

  /** Finds the minima of a block's curves, as ranks of rows. */
  List<double[][]> find(
      double[][] data, int count, double[] known, @Nullable FitConstraints constraints) {
    double[] wanted = constraints == null ? new double[0] : constraints.roots();
    if (!Arrays.equals(roots, wanted)) {
      roots = wanted;
      weighted = projections.apply(roots);
    }
    ParameterBox box = box(known, constraints);
    GuessRows guesses =
        new GuessRows(guesser(weighted, known, box, constraints != null), known.length, count);
    weighted.find(data, count, known[known.length - 1], true, guesses);
    return guesses.ranks;
  }

  private ParameterBox box(double[] known, @Nullable FitConstraints constraints) {
    return new ParameterBox(bounds, model.impulseIndex(), known, constraints);
  }

  private Guesser guesser(
      VariableProjection projection, double[] known, ParameterBox box, boolean onlyBest) {
    BoundedSearch search =
        projection.within(box.lower, box.upper, known[known.length - 1], response);
    return new BoundedGuesses(model, model.guesser(known), search, box, onlyBest);
  }
}
