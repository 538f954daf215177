package org.perfusionlexicon.pipeline.internal.report;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses what to embed where not all fits. */
final class Subset {
  private Subset() {}

  /** At most so many of the items, evenly spaced. */
  static int[] spread(int[] items, int most) {
    int count = Math.min(most, items.length);
    return IntStream.range(0, count)
        .map(i -> items[(int) ((i + 0.5) * items.length / count)])
        .toArray();
  }

  /** As {@link #spread(int[], int)}, for the members of a set in ascending order. */
  static int[] spread(BitSet items, int most) {
    int size = items.cardinality();
    int[] chosen = new int[Math.min(most, size)];
    int item = items.nextSetBit(0);
    for (int i = 0, rank = 0; i < chosen.length; i++) {
      for (int wanted = (int) ((i + 0.5) * size / chosen.length); rank < wanted; rank++) {
        item = items.nextSetBit(item + 1);
      }
      chosen[i] = item;
    }
    return chosen;
  }

  /**
   * Divides a slice into squares, and takes from each the wanted pixel nearest its centre. Unlike a
   * plain lattice, this misses no small island.
   */
  static int[] lattice(int width, int height, int side, IntPredicate wanted) {
    IntStream.Builder chosen = IntStream.builder();
    for (int top = 0; top < height; top += side) {
      for (int left = 0; left < width; left += side) {
        int best = -1;
        int nearest = Integer.MAX_VALUE;
        for (int y = top; y < Math.min(height, top + side); y++) {
          for (int x = left; x < Math.min(width, left + side); x++) {
            int distance = Math.abs(2 * (x - left) + 1 - side) + Math.abs(2 * (y - top) + 1 - side);
            if (distance < nearest && wanted.test(y * width + x)) {
              nearest = distance;
              best = y * width + x;
            }
          }
        }
        if (best >= 0) {
          chosen.add(best);
        }
      }
    }
    return chosen.build().toArray();
  }
}
