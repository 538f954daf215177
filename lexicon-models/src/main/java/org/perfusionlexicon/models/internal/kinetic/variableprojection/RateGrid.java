package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/**
 * The grid of rates that a dictionary holds. Its nodes start at 0, and are evenly spaced at first
 * and in a constant ratio later.
 */
final class RateGrid {
  static final int FASTEST = 48;

  // Two entries past the last node stand for an impulse and for no term at all.
  static final int IMPULSE = FASTEST + 1;
  static final int NOTHING = IMPULSE + 1;

  private final double unit;
  private final double spacing;

  RateGrid(InputCurve input) {
    unit = 0.5 / input.duration();
    double top = Math.max(3 / Math.min(Math.max(input.meanStep(), 1), 6), 100 * unit);
    spacing = Math.log(2 * top / unit) / FASTEST;
  }

  /** The rate at a node or between two; infinite past the last. */
  double rate(double node) {
    if (node > FASTEST) {
      return Double.POSITIVE_INFINITY;
    }
    double growth = Math.exp(node * spacing);
    return unit * (growth - 1 / growth) / 2;
  }

  /** Gives the derivative of the rate by the node, at a rate. */
  double rise(double rate) {
    return spacing * Math.sqrt(rate * rate + unit * unit);
  }

  /** Gives the fractional node of a rate, or the last node. */
  double node(double rate) {
    return Math.min(Math.log((rate + rise(rate) / spacing) / unit) / spacing, FASTEST);
  }
}
