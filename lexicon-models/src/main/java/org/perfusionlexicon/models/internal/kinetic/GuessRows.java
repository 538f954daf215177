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
  /** A row for each parameter but the delay, and that of the delays: NaN where a voxel has none. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Rank(double[][] guesses, double[] delays) {}

  final List<Rank> ranks = new ArrayList<>();

  private final TissueModel model;
  private final double[] known;
  private final int[] found;

  GuessRows(TissueModel model, double[] known, int count) {
    this.model = model;
    this.known = known;
    found = new int[count];
    addRank();
  }

  @Override
  public void accept(int voxel, TwoTermResponse match) {
    List<double[]> guesses = model.guesses(match, known);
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
        new Rank(
            Lanes.rows(known.length - 1, found.length), Lanes.filled(Double.NaN, found.length)));
  }
}
