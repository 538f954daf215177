package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.value.Vector;

/** The trapezoid rule between limits that need not be grid points. */
final class Trapezoids {
  private Trapezoids() {}

  /** Gives each sample's weight in the area under a curve that is straight between samples. */
  static double[] weights(Vector grid, double from, double to) {
    double[] weights = new double[grid.size()];
    for (int i = 1; i < weights.length; i++) {
      double left = Math.max(grid.get(i - 1), from);
      double right = Math.min(grid.get(i), to);
      if (right > left) {
        double share = ((left + right) / 2 - grid.get(i - 1)) / (grid.get(i) - grid.get(i - 1));
        weights[i - 1] += (right - left) * (1 - share);
        weights[i] += (right - left) * share;
      }
    }
    return weights;
  }
}
