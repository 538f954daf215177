package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.perfusionlexicon.models.internal.kinetic.convolution.DelayedInput;

/**
 * Holds the AIF at one delay convolved with the exponential of each rate of the grid, and the
 * derivatives by the node, as coordinates in the reduced basis.
 */
final class DelayedResponses {
  private final double[][] entries;
  private final double[][] slopes;

  DelayedResponses(DelayedInput input, RateGrid rates, ReducedBasis basis) {
    entries = new double[RateGrid.NOTHING + 1][basis.size()];
    slopes = new double[RateGrid.FASTEST + 1][basis.size()];
    double[] curve = new double[input.values().length];
    double[] byRate = new double[curve.length];
    for (int node = 0; node <= RateGrid.FASTEST; node++) {
      double rate = rates.rate(node);
      input.convolve(rate, curve, byRate);
      basis.project(curve, entries[node]);
      basis.project(byRate, slopes[node]);
      double rise = rates.rise(rate);
      for (int i = 0; i < basis.size(); i++) {
        slopes[node][i] *= rise;
      }
    }
    basis.project(input.values(), entries[RateGrid.IMPULSE]);
  }

  /** The response to one entry. Do not change it. */
  double[] entry(int index) {
    return entries[index];
  }

  /** The derivative of the response by the node, at a node. Do not change it. */
  double[] slope(int node) {
    return slopes[node];
  }

  /** Interpolates the response and its derivative between two nodes, by a cubic Hermite spline. */
  void interpolate(double node, double[] value, double[] slope) {
    int below = Math.min((int) node, RateGrid.FASTEST - 1);
    double t = node - below;
    double[] first = entries[below];
    double[] second = entries[below + 1];
    double[] firstSlope = slopes[below];
    double[] secondSlope = slopes[below + 1];
    for (int i = 0; i < value.length; i++) {
      double rise = second[i] - first[i];
      double bend = rise - firstSlope[i];
      double cubic = secondSlope[i] - rise - bend;
      double last = t * cubic;
      double middle = t * (bend - cubic + last);
      value[i] = first[i] + t * (firstSlope[i] + middle);
      slope[i] = firstSlope[i] + middle + middle + t * last;
    }
  }
}
