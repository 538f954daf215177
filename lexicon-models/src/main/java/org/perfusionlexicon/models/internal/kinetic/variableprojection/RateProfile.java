package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Solves for a single exponential, with or without an impulse, at one delay. The best rate is that
 * at which the curve's inner product with the {@link UnitResponses} peaks. Their quintics place
 * that peak so closely that an optimizer has nothing left to do, even where vp is on its bound of 0
 * or ve on its bound of 100 %.
 */
final class RateProfile {
  private static final int STRIDE = CoarseSearch.STRIDE;
  private static final int NEWTON_STEPS = 5;

  /** An area this much over 1 is on its bound in spite of rounding. */
  private static final double OVER = 1 + 1e-12;

  private final ResponseDictionary dictionary;
  private final UnitResponses directions;
  private final double[] heights;
  private @Nullable RateProfile withoutImpulse;

  RateProfile(ResponseDictionary dictionary, int impulseEntry) {
    this.dictionary = dictionary;
    directions = new UnitResponses(dictionary.lag(0), dictionary.rates, impulseEntry);
    heights = new double[directions.coarse.length];
  }

  /** Estimates the node of the peak, for the curve that was read. */
  int estimate() {
    ReducedBasis.multiply(directions.coarse, dictionary.coordinates(), heights);
    int top = 0;
    for (int c = 1; c < heights.length; c++) {
      top = heights[c] > heights[top] ? c : top;
    }
    top = inner(top);
    return vertex(top, heights[top - 1], heights[top], heights[top + 1]);
  }

  /** Estimates the node of the peak for each curve of a block, from the rows of its coordinates. */
  int[] estimate(double[][] coordinates, RowPool pool) {
    double[][] rows = pool.takeUncleared(heights.length);
    LaneSums.multiply(directions.coarse, coordinates, rows, pool.voxels());
    int[] nodes = LaneSearch.peaks(rows, pool.take(), pool.voxels());
    refine(nodes, rows);
    return nodes;
  }

  private void refine(int[] nodes, double[][] rows) {
    for (int i = 0; i < nodes.length; i++) {
      int top = inner(nodes[i]);
      nodes[i] = vertex(top, rows[top - 1][i], rows[top][i], rows[top + 1][i]);
    }
  }

  private int inner(int top) {
    return Math.max(1, Math.min(top, heights.length - 2));
  }

  /** The inner node nearest the peak of a parabola through three coarse nodes. */
  private static int vertex(int top, double before, double at, double after) {
    double shift = (after - before) / Math.max(2 * (2 * at - before - after), Double.MIN_NORMAL);
    int offset = Math.max(0, Math.min((int) (STRIDE * (1 + shift) + 0.5), 2 * STRIDE));
    return Math.max(1, Math.min(STRIDE * (top - 1) + offset, RateGrid.FASTEST - 1));
  }

  /** The optimum near an inner node for the curve that was read; null if a search must find it. */
  @Nullable GridPoint peak(int estimate) {
    Quintic overlap = overlap(estimate);
    return holdsPeak(overlap) ? at(estimate, overlap) : walk(estimate, overlap.b() > 0 ? 1 : -1);
  }

  private Quintic overlap(int node) {
    return Quintic.sum(dictionary.coordinates(), directions.about(node).direction());
  }

  private static boolean holdsPeak(Quintic overlap) {
    return overlap.slope(-1) > 0 && overlap.slope(1) < 0;
  }

  private @Nullable GridPoint walk(int from, int side) {
    for (int node = from + side; node < RateGrid.FASTEST; node += side) {
      if (node == 0) {
        return filling(1);
      }
      Quintic overlap = overlap(node);
      if (holdsPeak(overlap)) {
        return at(node, overlap);
      }
    }
    return null;
  }

  private @Nullable GridPoint at(int node, Quintic overlap) {
    double t = overlap.peak();
    double height = overlap.value(t);
    UnitResponses.Span span = directions.about(node);
    return height > span.full().value(t)
        ? filling(node)
        : position(node, t, height / span.length().value(t), height * height);
  }

  /** Finds the optimum among responses of area 1, that is of ve = 100 %, from a node up. */
  private @Nullable GridPoint filling(int from) {
    for (int node = from; node < RateGrid.FASTEST; node++) {
      Quintic overlap = overlap(node);
      Quintic full = directions.about(node).full();
      if (rise(overlap, full, 1) < 0) {
        double t = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
          t -= rise(overlap, full, t) / riseSlope(overlap, full, t);
        }
        double length = full.value(t);
        return position(
            node,
            t,
            OVER * dictionary.rates.rate(node + t),
            length * (2 * overlap.value(t) - length));
      }
    }
    return null;
  }

  /**
   * Gives half the slope of u(2h − u), the sum of squares that a response of length u explains if
   * its direction has the inner product h with the curve.
   */
  private static double rise(Quintic h, Quintic u, double t) {
    return u.slope(t) * (h.value(t) - u.value(t)) + u.value(t) * h.slope(t);
  }

  private static double riseSlope(Quintic h, Quintic u, double t) {
    return u.curvature(t) * (h.value(t) - u.value(t))
        + u.slope(t) * (2 * h.slope(t) - u.slope(t))
        + u.value(t) * h.curvature(t);
  }

  /** The exponential of this amplitude, with the impulse that goes with it. */
  private @Nullable GridPoint position(int node, double t, double slow, double explained) {
    UnitResponses.Span span = directions.about(node);
    double along = Vectors.unrolledDot(directions.impulse, dictionary.coordinates());
    double fast =
        directions.impulseLength > 0
            ? (along - slow * span.part().value(t)) / directions.impulseLength
            : 0;
    if (!(Math.abs(t) <= 1 && slow > 0 && slow < Double.POSITIVE_INFINITY)) {
      return null;
    }
    return fast >= 0
        ? new GridPoint(
            0, fast, dictionary.form.lastFast, slow, node + t, explained + along * along)
        : withoutImpulse();
  }

  /**
   * Solves with the impulse's weight on its bound of 0. That is the optimum only if the profile has
   * one peak, so with several this gives null.
   */
  private @Nullable GridPoint withoutImpulse() {
    ReducedBasis.multiply(directions.coarse, dictionary.coordinates(), heights);
    for (int c = 1; c < heights.length - 1; c++) {
      if (heights[c] < heights[c - 1] && heights[c] < heights[c + 1]) {
        return null;
      }
    }
    if (withoutImpulse == null) {
      withoutImpulse = new RateProfile(dictionary, RateGrid.NOTHING);
    }
    return withoutImpulse.peak(withoutImpulse.estimate());
  }
}
