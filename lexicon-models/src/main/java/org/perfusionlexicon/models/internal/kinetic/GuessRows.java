package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Gathers a model's guesses for a block: each voxel's first in one rank, its second in the next.
 */
final class GuessRows implements VariableProjection.Receiver {
  /** Each rank has a row for each parameter. They are NaN where a voxel has no such guess. */
  final List<double[][]> ranks = new ArrayList<>();

  private final Guesser guesser;
  private final int parameters;
  private final int count;

  GuessRows(Guesser guesser, int parameters, int count) {
    this.guesser = guesser;
    this.parameters = parameters;
    this.count = count;
    addRank();
  }

  @Override
  public void accept(int voxel, List<TwoTermResponse> matches) {
    List<double[]> guesses = guesser.guesses(matches);
    for (int g = 0; g < guesses.size(); g++) {
      if (g == ranks.size()) {
        addRank();
      }
      Lanes.put(ranks.get(g), voxel, guesses.get(g));
    }
  }

  private void addRank() {
    double[][] rank = Lanes.rows(parameters, count);
    for (double[] row : rank) {
      Lanes.fill(row, Double.NaN, count);
    }
    ranks.add(rank);
  }
}
