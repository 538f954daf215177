package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * A two-term response in the coordinates of a dictionary: a node of the rate grid for each term,
 * and a lag on the delay grid. Each may lie between two grid points.
 *
 * @param explained the sum of squares that the response accounts for
 */
record GridPoint(
    double lag, double fast, double fastNode, double slow, double slowNode, double explained) {
  GridPoint onLag(double other) {
    return new GridPoint(other, fast, fastNode, slow, slowNode, explained);
  }

  /** Gives this point with its terms exchanged, if the fast one has become the slower. */
  GridPoint ordered() {
    return fastNode >= slowNode
        ? this
        : new GridPoint(
            lag,
            /* fast= */ slow,
            /* fastNode= */ slowNode,
            /* slow= */ fast,
            /* slowNode= */ fastNode,
            explained);
  }

  /** Whether the two are within a node and a lag, as far as their terms are present. */
  boolean isNear(GridPoint other) {
    return Math.abs(lag - other.lag) < 1
        && (Math.abs(fastNode - other.fastNode) < 1 || fast + other.fast == 0)
        && (Math.abs(slowNode - other.slowNode) < 1 || slow + other.slow == 0);
  }
}
