package org.perfusionlexicon.optimize.internal.chain;

import java.util.List;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Finds the order of magnitude of unknowns that have no upper bound and no proposed start, such as
 * those of a modelled impulse response. Each in turn tries several decades, judged by the curve's
 * shape alone, and then one of them sets the curve's size.
 */
final class MagnitudeSearch {
  /** A move must leave less than this share of the misfit, or it would drift onto a plateau. */
  private static final double WORTHWHILE = 0.9;

  private static final int SWEEPS = 2;
  private static final List<Double> FACTORS =
      List.of(0.3, 3.0, 0.1, 10.0, 0.03, 30.0, 0.01, 100.0, 0.003, 0.001);

  private final Link link;
  private final double[] data;

  MagnitudeSearch(Link link, double[] data) {
    this.link = link;
    this.data = data;
  }

  /** Improves the unknowns at these indices, in place. */
  void improve(double[] start, int[] open) {
    double least = misfit(start, true);
    for (int turn = 0; turn < SWEEPS * open.length; turn++) {
      int k = open[turn % open.length];
      double from = start[k];
      double best = from;
      for (double factor : FACTORS) {
        start[k] = from * factor;
        double misfit = misfit(start, true);
        if (misfit < WORTHWHILE * least) {
          least = misfit;
          best = start[k];
        }
      }
      start[k] = best;
    }
    resize(start, open);
  }

  private void resize(double[] start, int[] open) {
    double least = misfit(start, false);
    double scale = bestScale();
    double[] from = start.clone();
    for (int k : open) {
      double[] scaled = from.clone();
      scaled[k] *= scale;
      double misfit = misfit(scaled, false);
      if (misfit < least) {
        least = misfit;
        System.arraycopy(scaled, 0, start, 0, start.length);
      }
    }
  }

  private double bestScale() {
    return Math.max(Vectors.dot(link.values, data) / Vectors.dot(link.values, link.values), 0);
  }

  private double misfit(double[] unknowns, boolean shapeOnly) {
    link.evaluate(unknowns);
    double[] residuals = data.clone();
    Vectors.add(shapeOnly ? -bestScale() : -1, link.values, residuals);
    double sum = Vectors.dot(residuals, residuals);
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
