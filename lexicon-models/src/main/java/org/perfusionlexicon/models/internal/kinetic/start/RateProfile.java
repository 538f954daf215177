package org.perfusionlexicon.models.internal.kinetic.start;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.internal.numerics.LaneSearch;
import org.perfusionlexicon.api.internal.numerics.LaneSums;
import org.perfusionlexicon.api.internal.numerics.RowPool;

/**
 * Solves for a single exponential, with or without an impulse, at one delay. The best rate is that
 * at which the curve's overlap with the {@link Directions} peaks. Their quintics give it so closely
 * that an optimizer has nothing left to do; also where the impulse's weight is held at 0, or the
 * exponential's area at 1.
 */
final class RateProfile {
  private static final int STRIDE = Survey.STRIDE;
  private static final int NEWTON_STEPS = 5;

  /** An area this much over 1 is on its bound in spite of rounding. */
  private static final double OVER = 1 + 1e-12;

  private final Dictionary dictionary;
  private final Directions directions;
  private final double[] heights;
  private @Nullable RateProfile withoutImpulse;

  RateProfile(Dictionary dictionary, int impulseEntry) {
    this.dictionary = dictionary;
    directions = new Directions(dictionary.page(0), dictionary.ladder, impulseEntry);
    heights = new double[directions.coarse.length];
  }

  /** About where the peak is for the curve that was read. */
  int estimate() {
    Basis.multiply(directions.coarse, dictionary.coordinates(), heights);
    int top = 0;
    for (int c = 1; c < heights.length; c++) {
      top = heights[c] > heights[top] ? c : top;
    }
    top = inner(top);
    return vertex(top, heights[top - 1], heights[top], heights[top + 1]);
  }

  /** The same for each curve of a block, from the rows of its coordinates. */
  int[] estimate(double[][] coordinates, RowPool pool) {
    double[][] rows = pool.take(heights.length);
    LaneSums.multiply(directions.coarse, coordinates, rows, pool.voxels());
    int[] rungs = LaneSearch.peaks(rows, pool.take(), pool.voxels());
    refine(rungs, rows);
    return rungs;
  }

  private void refine(int[] rungs, double[][] rows) {
    for (int i = 0; i < rungs.length; i++) {
      int top = inner(rungs[i]);
      rungs[i] = vertex(top, rows[top - 1][i], rows[top][i], rows[top + 1][i]);
    }
  }

  private int inner(int top) {
    return Math.max(1, Math.min(top, heights.length - 2));
  }

  /** The inner rung nearest the peak of a parabola through three coarse rungs. */
  private static int vertex(int top, double before, double at, double after) {
    double shift = (after - before) / Math.max(2 * (2 * at - before - after), Double.MIN_NORMAL);
    int offset = Math.max(0, Math.min((int) (STRIDE * (1 + shift) + 0.5), 2 * STRIDE));
    return Math.max(1, Math.min(STRIDE * (top - 1) + offset, Ladder.FASTEST - 1));
  }

  /** The optimum near an inner rung for the curve that was read; null if a search must find it. */
  @Nullable Position peak(int estimate) {
    Quintic overlap = overlap(estimate);
    return holdsPeak(overlap) ? at(estimate, overlap) : walk(estimate, overlap.b() > 0 ? 1 : -1);
  }

  private Quintic overlap(int rung) {
    return Quintic.sum(dictionary.coordinates(), directions.about(rung).direction());
  }

  private static boolean holdsPeak(Quintic overlap) {
    return overlap.slope(-1) > 0 && overlap.slope(1) < 0;
  }

  private @Nullable Position walk(int from, int side) {
    for (int rung = from + side; rung < Ladder.FASTEST; rung += side) {
      if (rung == 0) {
        return filling(1);
      }
      Quintic overlap = overlap(rung);
      if (holdsPeak(overlap)) {
        return at(rung, overlap);
      }
    }
    return null;
  }

  private @Nullable Position at(int rung, Quintic overlap) {
    double t = overlap.crest();
    double height = overlap.value(t);
    Directions.Span span = directions.about(rung);
    return height > span.full().value(t)
        ? filling(rung)
        : position(rung, t, height / span.length().value(t), height * height);
  }

  /** The optimum among responses of area 1, from a rung up. */
  private @Nullable Position filling(int from) {
    for (int rung = from; rung < Ladder.FASTEST; rung++) {
      Quintic overlap = overlap(rung);
      Quintic full = directions.about(rung).full();
      if (rise(overlap, full, 1) < 0) {
        double t = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
          t -= rise(overlap, full, t) / riseSlope(overlap, full, t);
        }
        double length = full.value(t);
        return position(
            rung,
            t,
            OVER * dictionary.ladder.rate(rung + t),
            length * (2 * overlap.value(t) - length));
      }
    }
    return null;
  }

  /** Half the slope of u(2h − u), which a response of length u explains at an overlap of h. */
  private static double rise(Quintic h, Quintic u, double t) {
    return u.slope(t) * (h.value(t) - u.value(t)) + u.value(t) * h.slope(t);
  }

  private static double riseSlope(Quintic h, Quintic u, double t) {
    return u.bend(t) * (h.value(t) - u.value(t))
        + u.slope(t) * (2 * h.slope(t) - u.slope(t))
        + u.value(t) * h.bend(t);
  }

  /** The exponential of this amplitude, with the impulse that goes with it. */
  private @Nullable Position position(int rung, double t, double slow, double explained) {
    Directions.Span span = directions.about(rung);
    double along = Basis.dot(directions.impulse, dictionary.coordinates());
    double fast =
        directions.impulseLength > 0
            ? (along - slow * span.part().value(t)) / directions.impulseLength
            : 0;
    if (!(Math.abs(t) <= 1 && slow > 0 && slow < Double.POSITIVE_INFINITY)) {
      return null;
    }
    return fast >= 0
        ? new Position(
            0, fast, dictionary.shape.lastFast, slow, rung + t, explained + along * along)
        : withoutImpulse();
  }

  /** The optimum has no impulse if the only peak needs a negative one. Any other may be better. */
  private @Nullable Position withoutImpulse() {
    Basis.multiply(directions.coarse, dictionary.coordinates(), heights);
    for (int c = 1; c < heights.length - 1; c++) {
      if (heights[c] < heights[c - 1] && heights[c] < heights[c + 1]) {
        return null;
      }
    }
    if (withoutImpulse == null) {
      withoutImpulse = new RateProfile(dictionary, Ladder.NOTHING);
    }
    return withoutImpulse.peak(withoutImpulse.estimate());
  }
}
