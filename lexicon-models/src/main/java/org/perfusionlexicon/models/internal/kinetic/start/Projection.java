package org.perfusionlexicon.models.internal.kinetic.start;

import org.perfusionlexicon.api.internal.numerics.RowPool;

/** A block's curves in a dictionary's basis. Each block has its own, so its identity names it. */
final class Projection {
  /** A row for each coordinate. */
  final double[][] coordinates;

  /** Each curve's sum of squares. */
  final double[] totals;

  /** Rows that last as long as these. */
  final RowPool pool;

  Projection(double[][] coordinates, double[] totals, RowPool pool) {
    this.coordinates = coordinates;
    this.totals = totals;
    this.pool = pool;
  }
}
