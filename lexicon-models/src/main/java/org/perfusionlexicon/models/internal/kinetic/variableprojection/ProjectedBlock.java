package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.perfusionlexicon.numerics.RowPool;

/**
 * Holds a block's curves in a dictionary's basis. Each block has its own, so its identity tells
 * blocks apart.
 */
final class ProjectedBlock {
  /** A row for each coordinate. */
  final double[][] coordinates;

  /** Each curve's sum of squares. */
  final double[] totals;

  /** The rows of this pool last as long as the block does. */
  final RowPool pool;

  ProjectedBlock(double[][] coordinates, double[] totals, RowPool pool) {
    this.coordinates = coordinates;
    this.totals = totals;
    this.pool = pool;
  }
}
