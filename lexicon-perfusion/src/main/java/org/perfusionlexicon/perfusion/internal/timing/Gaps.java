package org.perfusionlexicon.perfusion.internal.timing;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Vector;

/** Fills in the samples of a curve that cannot be used. */
final class Gaps {
  private Gaps() {}

  /**
   * Puts each gap on the line between the samples on either side, or at an end level with the
   * nearest. A curve that is all gap stays as it is.
   */
  static void bridge(double[] values, Vector times, IntPredicate isGap) {
    int size = values.length;
    for (int before = -1, after = 0; after <= size; after++) {
      if (after < size && isGap.test(after)) {
        continue;
      }
      for (int i = before + 1; i < after && (before >= 0 || after < size); i++) {
        if (before < 0 || after == size) {
          values[i] = values[before < 0 ? after : before];
        } else {
          double share =
              (times.get(i) - times.get(before)) / (times.get(after) - times.get(before));
          values[i] = values[before] + share * (values[after] - values[before]);
        }
      }
      before = after;
    }
  }

  /** The frames that have a weight of zero. */
  static BitSet unweighted(Vector weights, int frames) {
    if (weights.size() != frames) {
      throw new InputException(
          "weights",
          "there are " + weights.size() + " for " + frames + " frames",
          "Give one for each frame");
    }
    BitSet unweighted = new BitSet();
    IntStream.range(0, frames).filter(f -> weights.get(f) == 0).forEach(unweighted::set);
    return unweighted;
  }
}
