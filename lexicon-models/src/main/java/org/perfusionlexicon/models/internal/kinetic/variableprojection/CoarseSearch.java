package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Finds the pair of rates that fits a curve best at one delay, among every fourth node of the grid.
 * Amplitudes are linear and not negative, so two inner products and a cosine settle each pair.
 */
final class CoarseSearch {
  static final int STRIDE = 4;

  /** Two curves whose squared cosine is above this count as one. */
  static final double PARALLEL = 1 - 1e-10;

  private final int lag;
  private final ResponseForm form;
  private final int[] entries;
  private final double[][] directions;
  private final double[] lengths;
  private final double[] overlaps;

  // These hold, for each pair, the positions of its entries, their cosine, and 1 / (1 -
  // cosine²).
  private final int[] fast;
  private final int[] slow;
  private final double[] cosines;
  private final double[] gains;

  private @Nullable ProjectedBlock latest;
  private double[][] inRows = new double[0][];

  CoarseSearch(int lag, DelayedResponses responses, ResponseForm form) {
    this.lag = lag;
    this.form = form;
    entries =
        IntStream.rangeClosed(0, RateGrid.IMPULSE)
            .filter(entry -> form.uses(entry) && (entry % STRIDE == 0 || entry == RateGrid.IMPULSE))
            .toArray();
    int size = entries.length;
    directions = new double[size][];
    lengths = new double[size];
    overlaps = new double[size];
    for (int a = 0; a < size; a++) {
      directions[a] = responses.entry(entries[a]).clone();
      lengths[a] = ReducedBasis.normalize(directions[a]);
    }
    int[] pairs =
        IntStream.range(0, size * size).filter(pair -> isPair(pair / size, pair % size)).toArray();
    fast = new int[pairs.length];
    slow = new int[pairs.length];
    cosines = new double[pairs.length];
    gains = new double[pairs.length];
    for (int p = 0; p < pairs.length; p++) {
      fast[p] = pairs[p] / size;
      slow[p] = pairs[p] % size;
      cosines[p] = Vectors.unrolledDot(directions[fast[p]], directions[slow[p]]);
      double square = cosines[p] * cosines[p];
      gains[p] = square < PARALLEL ? 1 / (1 - square) : 0;
    }
  }

  /** Finds the best pair for a curve that is given as coordinates in the basis. */
  GridPoint search(double[] data) {
    ReducedBasis.multiply(directions, data, overlaps);
    return best();
  }

  /**
   * Finds the best pair for one voxel of a block. The first call makes the inner products of all.
   */
  GridPoint search(ProjectedBlock block, int voxel) {
    if (!block.equals(latest)) {
      latest = block;
      inRows = block.pool.takeUncleared(directions.length);
      LaneSums.multiply(directions, block.coordinates, inRows, block.pool.voxels());
    }
    Lanes.take(inRows, voxel, overlaps);
    return best();
  }

  private GridPoint best() {
    int single = 0;
    double highest = overlaps[0];
    for (int a = 1; a < overlaps.length; a++) {
      single = overlaps[a] > highest ? a : single;
      highest = overlaps[a] > highest ? overlaps[a] : highest;
    }
    double alone = Math.max(overlaps[single], 0);
    double best = alone * alone;
    int found = -1;
    for (int p = 0; p < cosines.length; p++) {
      double u = overlaps[fast[p]];
      double v = overlaps[slow[p]];
      double across = u - cosines[p] * v;
      double explained = v * v + across * across * gains[p];
      if (explained > best && across > 0 && v > cosines[p] * u) {
        best = explained;
        found = p;
      }
    }
    return found < 0 ? only(single, alone) : both(found, best);
  }

  private boolean isPair(int first, int second) {
    return second < first && form.mayBeFast(entries[first]) && entries[second] <= form.lastSlow;
  }

  private GridPoint both(int pair, double explained) {
    int f = fast[pair];
    int s = slow[pair];
    double ofFast = (overlaps[f] - cosines[pair] * overlaps[s]) * gains[pair];
    double ofSlow = overlaps[s] - cosines[pair] * ofFast;
    return new GridPoint(
        lag, ofFast / lengths[f], entries[f], ofSlow / lengths[s], entries[s], explained);
  }

  /** Gives the fit of one entry alone, as the slow term if the form allows that. */
  private GridPoint only(int a, double overlap) {
    double amplitude = overlap > 0 ? overlap / lengths[a] : 0;
    return entries[a] <= form.lastSlow && entries[a] < form.lastFast
        ? new GridPoint(lag, 0, form.lastFast, amplitude, entries[a], overlap * overlap)
        : new GridPoint(lag, amplitude, entries[a], 0, 0, overlap * overlap);
  }
}
