package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.internal.numerics.Lanes;

/**
 * Solves for a single exponential, with or without an impulse, at one delay. With the impulse's
 * part taken out of each response and the rest scaled to unit length, the best rate is that of the
 * largest overlap with the curve. That is the peak of a smooth function, which the quintic through
 * three rungs gives so closely that an optimizer has nothing left to do.
 */
final class RateProfile {
  private static final int STRIDE = Survey.STRIDE;
  private static final int ORDER = 6;
  private static final int MOST_MOVES = 2 * STRIDE;

  private final Dictionary dictionary;
  private final double[] impulse;
  private final double impulseLength;
  private final double[][] coarse = new double[Ladder.FASTEST / STRIDE + 1][];
  private final double[] heights = new double[coarse.length];

  // About each inner rung, the quintics of the unit response's coordinates, one after another; of
  // the length that it had; and of the impulse's part in it.
  private final double[][] directions = new double[Ladder.FASTEST][];
  private final double[][] lengths = new double[Ladder.FASTEST][];
  private final double[][] parts = new double[Ladder.FASTEST][];

  private final double[] overlap = new double[ORDER];
  private double along;

  RateProfile(Dictionary dictionary) {
    this.dictionary = dictionary;
    Page page = dictionary.page(0);
    impulse = page.entry(dictionary.shape.lastFast).clone();
    impulseLength = Basis.normalize(impulse);
    int size = impulse.length;
    // For each rung the coordinates, then the length and the part.
    double[][] values = new double[Ladder.FASTEST + 1][];
    double[][] slopes = new double[Ladder.FASTEST + 1][];
    for (int rung = 0; rung <= Ladder.FASTEST; rung++) {
      double[] direction = page.entry(rung).clone();
      double[] slope = page.slope(rung).clone();
      double part = Basis.takeOut(impulse, direction);
      double partSlope = Basis.takeOut(impulse, slope);
      double length = Basis.normalize(direction);
      double lengthSlope = Basis.takeOut(direction, slope);
      for (int i = 0; i < size; i++) {
        slope[i] /= length;
      }
      if (rung % STRIDE == 0) {
        coarse[rung / STRIDE] = direction;
      }
      values[rung] = extended(direction, length, part);
      slopes[rung] = extended(slope, lengthSlope, partSlope);
    }
    for (int rung = 1; rung < Ladder.FASTEST; rung++) {
      directions[rung] = new double[ORDER * size];
      for (int i = 0; i < size; i++) {
        System.arraycopy(quintic(values, slopes, rung, i), 0, directions[rung], ORDER * i, ORDER);
      }
      lengths[rung] = quintic(values, slopes, rung, size);
      parts[rung] = quintic(values, slopes, rung, size + 1);
    }
  }

  private static double[] extended(double[] coordinates, double length, double part) {
    double[] all = Arrays.copyOf(coordinates, coordinates.length + 2);
    all[coordinates.length] = length;
    all[coordinates.length + 1] = part;
    return all;
  }

  /** In rising powers, the quintic that meets entry i in value and slope at -1, 0 and 1. */
  private static double[] quintic(double[][] values, double[][] slopes, int rung, int i) {
    double value = values[rung][i];
    double slope = slopes[rung][i];
    double even = (values[rung + 1][i] + values[rung - 1][i]) / 2 - value;
    double odd = (values[rung + 1][i] - values[rung - 1][i]) / 2 - slope;
    double fourth = (slopes[rung + 1][i] - slopes[rung - 1][i]) / 4 - even;
    double fifth = ((slopes[rung + 1][i] + slopes[rung - 1][i]) / 2 - slope - 3 * odd) / 2;
    return new double[] {value, slope, even - fourth, odd - fifth, fourth, fifth};
  }

  /** About where the peak is for the curve that was read. */
  int estimate() {
    Basis.multiply(coarse, dictionary.coordinates(), heights);
    int top = 0;
    for (int c = 1; c < heights.length; c++) {
      top = heights[c] > heights[top] ? c : top;
    }
    top = inner(top);
    return vertex(top, heights[top - 1], heights[top], heights[top + 1]);
  }

  /** The same for each curve of a block, from the rows of its coordinates. */
  int[] estimate(double[][] coordinates, int count) {
    double[][] rows = Lanes.multiply(coarse, coordinates, count);
    int[] rungs = Lanes.peaks(rows, new double[count], count);
    for (int i = 0; i < count; i++) {
      int top = inner(rungs[i]);
      rungs[i] = vertex(top, rows[top - 1][i], rows[top][i], rows[top + 1][i]);
    }
    return rungs;
  }

  private int inner(int top) {
    return Math.max(1, Math.min(top, coarse.length - 2));
  }

  /** The inner rung nearest the peak of a parabola through three coarse rungs. */
  private static int vertex(int top, double before, double at, double after) {
    double bend = 2 * at - before - after;
    double shift = bend > 0 ? (after - before) / (2 * bend) : Math.signum(after - before);
    int offset = Math.max(0, Math.min((int) (STRIDE * (1 + shift) + 0.5), 2 * STRIDE));
    return Math.max(1, Math.min(STRIDE * (top - 1) + offset, Ladder.FASTEST - 1));
  }

  /**
   * The optimum near an inner rung, for the curve that was read; null if it lies off the ladder or
   * needs a negative amplitude.
   */
  @Nullable Position peak(int estimate) {
    int rung = estimate;
    for (int move = 0; move < MOST_MOVES && rung > 0 && rung < Ladder.FASTEST; move++) {
      measure(directions[rung], dictionary.coordinates());
      double even = overlap[1] + 3 * overlap[3] + 5 * overlap[5];
      double odd = 2 * overlap[2] + 4 * overlap[4];
      if (even - odd > 0 && even + odd < 0) {
        return at(rung, crest());
      }
      rung += even > 0 ? 1 : -1;
    }
    return null;
  }

  private @Nullable Position at(int rung, double t) {
    double height = value(overlap, t);
    double slow = height / value(lengths[rung], t);
    double fast = impulseLength > 0 ? (along - slow * value(parts[rung], t)) / impulseLength : 0;
    return Math.abs(t) <= 1 && slow > 0 && slow < Double.POSITIVE_INFINITY && fast >= 0
        ? new Position(
            0, fast, dictionary.shape.lastFast, slow, rung + t, height * height + along * along)
        : null;
  }

  private void measure(double[] quintics, double[] data) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double ofImpulse = 0;
    for (int i = 0; i < data.length; i++) {
      double x = data[i];
      a += x * quintics[ORDER * i];
      b += x * quintics[ORDER * i + 1];
      c += x * quintics[ORDER * i + 2];
      d += x * quintics[ORDER * i + 3];
      e += x * quintics[ORDER * i + 4];
      f += x * quintics[ORDER * i + 5];
      ofImpulse += x * impulse[i];
    }
    overlap[0] = a;
    overlap[1] = b;
    overlap[2] = c;
    overlap[3] = d;
    overlap[4] = e;
    overlap[5] = f;
    along = ofImpulse;
  }

  /** Three of Newton's steps from the rung, since the quintic is nearly a parabola. */
  private double crest() {
    return improve(improve(-overlap[1] / (2 * overlap[2])));
  }

  private double improve(double t) {
    double[] c = overlap;
    double slope = c[1] + t * (2 * c[2] + t * (3 * c[3] + t * (4 * c[4] + t * 5 * c[5])));
    return t - slope / (2 * c[2] + t * (6 * c[3] + t * (12 * c[4] + t * 20 * c[5])));
  }

  private static double value(double[] c, double t) {
    return c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * c[5]))));
  }
}
