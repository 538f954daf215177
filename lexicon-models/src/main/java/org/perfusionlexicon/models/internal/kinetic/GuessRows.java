package org.perfusionlexicon.models.internal.kinetic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.TwoTermResponse;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Gathers a model's guesses for a block: each voxel's first in one rank, its second in the next.
 */
final class GuessRows implements VariableProjection.Receiver {
  /** A row for each parameter but the delay, and that of the delays: NaN where a voxel has none. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Rank(double[][] guesses, double[] delays) {}

  final List<Rank> ranks = new ArrayList<>();

  private final Function<TwoTermResponse, List<double[]>> guesser;
  private final int parameters;
  private final int[] found;

  GuessRows(Function<TwoTermResponse, List<double[]>> guesser, int parameters, int count) {
    this.guesser = guesser;
    this.parameters = parameters;
    found = new int[count];
    addRank();
  }

  @Override
  public void accept(int voxel, TwoTermResponse match) {
    List<double[]> guesses = guesser.apply(match);
    for (int g = 0; g < guesses.size(); g++) {
      put(voxel, guesses.get(g), match.delay());
    }
  }

  private void put(int voxel, double[] guess, double delay) {
    if (found[voxel] == ranks.size()) {
      addRank();
    }
    Rank rank = ranks.get(found[voxel]++);
    Lanes.put(rank.guesses(), voxel, guess);
    rank.delays()[voxel] = delay;
  }

  private void addRank() {
    ranks.add(
        new Rank(Lanes.rows(parameters, found.length), Lanes.filled(Double.NaN, found.length)));
  }
}
