package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.Arrays;
import org.perfusionlexicon.api.internal.numerics.ExponentialStep;

/**
 * The two terms of a response at any position in a dictionary, with their derivatives, as the
 * products that a regression of the curve on them needs.
 */
final class Terms {
  // The columns: each term, the derivative of each by its rung, that of their sum by the page, and
  // the curve.
  static final int FAST = 0;
  static final int SLOW = 1;
  static final int FAST_RUNG = 2;
  static final int SLOW_RUNG = 3;
  static final int PAGE = 4;
  static final int DATA = 5;

  /** Of each column but the data with every column. */
  final double[][] products = new double[DATA][DATA + 1];

  private final Dictionary dictionary;
  private final double[][] columns;
  private final double[] inputSlope;
  private final ExponentialStep step = new ExponentialStep();

  Terms(Dictionary dictionary) {
    this.dictionary = dictionary;
    int size = dictionary.coordinates().length;
    columns = new double[DATA + 1][size];
    columns[DATA] = dictionary.coordinates();
    inputSlope = new double[size];
  }

  /**
   * Computes the products. On a page itself the derivative is that toward the pages before it,
   * unless it is the {@code first} that may be used.
   */
  void at(Position position, int first) {
    int index =
        Math.min(Math.max((int) Math.ceil(position.page()), first + 1), dictionary.lastPage());
    Page page = dictionary.page(index);
    read(page, FAST, position.fastRung());
    read(page, SLOW, position.slowRung());
    if (index > 0) {
      double[] input = page.entry(Ladder.IMPULSE);
      double[] earlier = dictionary.page(index - 1).entry(Ladder.IMPULSE);
      double perSecond = 1 / dictionary.spacing;
      for (int i = 0; i < input.length; i++) {
        inputSlope[i] = (earlier[i] - input[i]) * perSecond;
      }
      Arrays.fill(columns[PAGE], 0);
      double seconds = (index - position.page()) * dictionary.spacing;
      advance(FAST, position.fastRung(), position.fast(), input, seconds);
      advance(SLOW, position.slowRung(), position.slow(), input, seconds);
    }
    multiplyWith(index > 0 ? PAGE : FAST_RUNG);
    if (index > 0 && position.fastRung() <= Ladder.FASTEST) {
      multiplyFastRung();
    }
  }

  private void read(Page page, int term, double rung) {
    if (rung <= Ladder.FASTEST) {
      page.interpolate(rung, columns[term], columns[FAST_RUNG + term]);
    } else {
      System.arraycopy(page.entry((int) rung), 0, columns[term], 0, inputSlope.length);
    }
  }

  /** A shorter delay is a later time, which is exact where the input is straight between pages. */
  private void advance(int term, double rung, double amplitude, double[] input, double seconds) {
    double[] value = columns[term];
    double[] byPage = columns[PAGE];
    double weight = amplitude * dictionary.spacing;
    if (rung == Ladder.IMPULSE) {
      for (int i = 0; i < value.length; i++) {
        value[i] += seconds * inputSlope[i];
        byPage[i] -= weight * inputSlope[i];
      }
    } else if (rung <= Ladder.FASTEST) {
      double[] byRung = columns[FAST_RUNG + term];
      double rate = dictionary.ladder.rate(rung);
      double rise = dictionary.ladder.rise(rate);
      double perRise = 1 / rise;
      step.set(rate, seconds);
      for (int i = 0; i < value.length; i++) {
        double level = input[i];
        double slope = inputSlope[i];
        double before = value[i];
        double after = step.advance(before, level, slope);
        byRung[i] = rise * step.advanceByRate(perRise * byRung[i], before, level, slope);
        value[i] = after;
        byPage[i] += weight * (rate * after - level - seconds * slope);
      }
    }
  }

  /** All products among the terms, the slow one's derivative, one more column and the data. */
  private void multiplyWith(int column) {
    double[] fast = columns[FAST];
    double[] slow = columns[SLOW];
    double[] rung = columns[SLOW_RUNG];
    double[] other = columns[column];
    double[] data = columns[DATA];
    double ff = 0;
    double sf = 0;
    double ss = 0;
    double rf = 0;
    double rs = 0;
    double rr = 0;
    double of = 0;
    double os = 0;
    double or = 0;
    double oo = 0;
    double fd = 0;
    double sd = 0;
    double rd = 0;
    double od = 0;
    for (int i = 0; i < data.length; i++) {
      ff += fast[i] * fast[i];
      sf += slow[i] * fast[i];
      ss += slow[i] * slow[i];
      rf += rung[i] * fast[i];
      rs += rung[i] * slow[i];
      rr += rung[i] * rung[i];
      of += other[i] * fast[i];
      os += other[i] * slow[i];
      or += other[i] * rung[i];
      oo += other[i] * other[i];
      fd += fast[i] * data[i];
      sd += slow[i] * data[i];
      rd += rung[i] * data[i];
      od += other[i] * data[i];
    }
    setRow(FAST, ff, sf, rf, column, of, fd);
    setRow(SLOW, sf, ss, rs, column, os, sd);
    setRow(SLOW_RUNG, rf, rs, rr, column, or, rd);
    setRow(column, of, os, or, column, oo, od);
  }

  private void setRow(
      int index, double fast, double slow, double rung, int column, double other, double data) {
    double[] row = products[index];
    row[FAST] = fast;
    row[SLOW] = slow;
    row[SLOW_RUNG] = rung;
    row[column] = other;
    row[DATA] = data;
  }

  private void multiplyFastRung() {
    Basis.multiply(columns, columns[FAST_RUNG], products[FAST_RUNG]);
    for (int column = 0; column < DATA; column++) {
      products[column][FAST_RUNG] = products[FAST_RUNG][column];
    }
  }
}
