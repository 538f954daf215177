package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.internal.numerics.LaneSums;
import org.perfusionlexicon.api.internal.numerics.Lanes;

/**
 * Finds the pair of entries that fits a curve best, among every fourth rung of one page. Amplitudes
 * are linear and not negative, so each pair is settled by two overlaps and a cosine.
 */
final class Survey {
  static final int STRIDE = 4;

  /** Two curves whose squared cosine is above this count as one. */
  static final double PARALLEL = 1 - 1e-10;

  private final int page;
  private final Shape shape;
  private final int[] entries;
  private final double[][] directions;
  private final double[] lengths;
  private final double[] overlaps;

  // For each pair, the positions of its entries, their cosine, and 1 / (1 - cosine²).
  private final int[] fast;
  private final int[] slow;
  private final double[] cosines;
  private final double[] gains;

  private @Nullable Projection latest;
  private double[][] inRows = new double[0][];

  Survey(int page, Page responses, Shape shape) {
    this.page = page;
    this.shape = shape;
    entries =
        IntStream.rangeClosed(0, Ladder.IMPULSE)
            .filter(entry -> shape.uses(entry) && (entry % STRIDE == 0 || entry == Ladder.IMPULSE))
            .toArray();
    int size = entries.length;
    directions = new double[size][];
    lengths = new double[size];
    overlaps = new double[size];
    for (int a = 0; a < size; a++) {
      directions[a] = responses.entry(entries[a]).clone();
      lengths[a] = Basis.normalize(directions[a]);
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
      cosines[p] = Basis.dot(directions[fast[p]], directions[slow[p]]);
      double square = cosines[p] * cosines[p];
      gains[p] = square < PARALLEL ? 1 / (1 - square) : 0;
    }
  }

  /** The best pair for data given as coordinates in the basis. */
  Position search(double[] data) {
    Basis.multiply(directions, data, overlaps);
    return best();
  }

  /** The same for one voxel of a block. The first that asks has the overlaps made for all. */
  Position search(Projection block, int voxel) {
    if (!block.equals(latest)) {
      latest = block;
      inRows = block.pool.take(directions.length);
      LaneSums.multiply(directions, block.coordinates, inRows, block.pool.voxels());
    }
    Lanes.take(inRows, voxel, overlaps);
    return best();
  }

  private Position best() {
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
    return second < first && shape.mayBeFast(entries[first]) && entries[second] <= shape.lastSlow;
  }

  private Position both(int pair, double explained) {
    int f = fast[pair];
    int s = slow[pair];
    double ofFast = (overlaps[f] - cosines[pair] * overlaps[s]) * gains[pair];
    double ofSlow = overlaps[s] - cosines[pair] * ofFast;
    return new Position(
        page, ofFast / lengths[f], entries[f], ofSlow / lengths[s], entries[s], explained);
  }

  /** One entry, as the slow term where it can be that. */
  private Position only(int a, double overlap) {
    double amplitude = overlap > 0 ? overlap / lengths[a] : 0;
    return entries[a] <= shape.lastSlow && entries[a] < shape.lastFast
        ? new Position(page, 0, shape.lastFast, amplitude, entries[a], overlap * overlap)
        : new Position(page, amplitude, entries[a], 0, 0, overlap * overlap);
  }
}
