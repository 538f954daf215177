package org.perfusionlexicon.models.internal.pointwise;

import java.util.Arrays;
import org.perfusionlexicon.models.internal.formula.Law;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Finds where a law comes closest to each sample of the data. Near a turning point two roots can
 * lie within one step of a scan, which then sees no change of sign.
 */
final class TurningPoints {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int ROUNDS = 45;

  /** For each sample, the scanned values on either side of its closest approach. */
  final double[] below;

  final double[] above;

  private final double[] closest;
  private final boolean[] awaitsNext;

  TurningPoints(int size) {
    below = Lanes.filled(Double.NaN, size);
    above = Lanes.filled(Double.NaN, size);
    closest = Lanes.filled(Double.POSITIVE_INFINITY, size);
    awaitsNext = new boolean[size];
  }

  /** Takes how far the law misses a sample at the next value of an ascending scan. */
  void see(int sample, double previous, double value, double miss) {
    if (awaitsNext[sample]) {
      above[sample] = value;
    }
    awaitsNext[sample] = Math.abs(miss) < Math.abs(closest[sample]);
    if (awaitsNext[sample]) {
      closest[sample] = miss;
      below[sample] = previous;
      above[sample] = Double.NaN;
    }
  }

  /** The sign of the miss at a sample's closest approach. */
  double side(int sample) {
    return Math.signum(closest[sample]);
  }

  /** Narrows each by golden sections; NaN where the closest approach was at an end of the scan. */
  double[] locate(Law law, int unknown) {
    int size = below.length;
    double[] from = below.clone();
    double[] to = above.clone();
    double[][] probes = new double[2][size];
    double[][] values = new double[2][size];
    for (int round = 0; round < ROUNDS; round++) {
      Arrays.setAll(probes[0], i -> to[i] - GOLDEN * (to[i] - from[i]));
      Arrays.setAll(probes[1], i -> from[i] + GOLDEN * (to[i] - from[i]));
      for (int k = 0; k < 2; k++) {
        law.set(unknown, probes[k]);
        law.evaluate(values[k]);
      }
      for (int i = 0; i < size; i++) {
        if (side(i) * values[0][i] < side(i) * values[1][i]) {
          to[i] = probes[1][i];
        } else {
          from[i] = probes[0][i];
        }
      }
    }
    return probes[0];
  }
}
