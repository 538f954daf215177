package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.Arrays;
import org.perfusionlexicon.numerics.ExponentialStep;

/**
 * Computes the inner products that a regression of the curve on two terms and their derivatives
 * needs, at any point of a dictionary.
 */
final class TermProducts {
  // The columns are each term, the derivative of each by its node, that of their sum by the
  // lag, and the curve.
  static final int FAST = 0;
  static final int SLOW = 1;
  static final int FAST_NODE = 2;
  static final int SLOW_NODE = 3;
  static final int LAG = 4;
  static final int DATA = 5;

  /** This holds the inner product of each column but the data with every column. */
  final double[][] products = new double[DATA][DATA + 1];

  private final ResponseDictionary dictionary;
  private final double[][] columns;
  private final double[] inputSlope;
  private final ExponentialStep step = new ExponentialStep();

  TermProducts(ResponseDictionary dictionary) {
    this.dictionary = dictionary;
    int size = dictionary.coordinates().length;
    columns = new double[DATA + 1][size];
    columns[DATA] = dictionary.coordinates();
    inputSlope = new double[size];
  }

  /**
   * Computes the products. On a lag itself the derivative is that toward the lags before it, unless
   * it is the {@code first} that may be used.
   */
  void at(GridPoint position, int first) {
    int index =
        Math.min(Math.max((int) Math.ceil(position.lag()), first + 1), dictionary.lastLag());
    DelayedResponses lag = dictionary.lag(index);
    read(lag, FAST, position.fastNode());
    read(lag, SLOW, position.slowNode());
    if (index > 0) {
      double[] input = lag.entry(RateGrid.IMPULSE);
      double[] earlier = dictionary.lag(index - 1).entry(RateGrid.IMPULSE);
      double perSecond = 1 / dictionary.spacing;
      for (int i = 0; i < input.length; i++) {
        inputSlope[i] = (earlier[i] - input[i]) * perSecond;
      }
      Arrays.fill(columns[LAG], 0);
      double seconds = (index - position.lag()) * dictionary.spacing;
      advance(FAST, position.fastNode(), position.fast(), input, seconds);
      advance(SLOW, position.slowNode(), position.slow(), input, seconds);
    }
    multiplyWith(index > 0 ? LAG : FAST_NODE);
    if (index > 0 && position.fastNode() <= RateGrid.FASTEST) {
      multiplyFastNode();
    }
  }

  private void read(DelayedResponses lag, int term, double node) {
    if (node <= RateGrid.FASTEST) {
      lag.interpolate(node, columns[term], columns[FAST_NODE + term]);
    } else {
      System.arraycopy(lag.entry((int) node), 0, columns[term], 0, inputSlope.length);
    }
  }

  /**
   * Moves a term to a delay between two lags by advancing its convolution in time, which is exact
   * where the AIF is straight between them.
   */
  private void advance(int term, double node, double amplitude, double[] input, double seconds) {
    double[] value = columns[term];
    double[] byLag = columns[LAG];
    double weight = amplitude * dictionary.spacing;
    if (node == RateGrid.IMPULSE) {
      for (int i = 0; i < value.length; i++) {
        value[i] += seconds * inputSlope[i];
        byLag[i] -= weight * inputSlope[i];
      }
    } else if (node <= RateGrid.FASTEST) {
      double[] byNode = columns[FAST_NODE + term];
      double rate = dictionary.rates.rate(node);
      double rise = dictionary.rates.rise(rate);
      double perRise = 1 / rise;
      step.set(rate, seconds);
      for (int i = 0; i < value.length; i++) {
        double level = input[i];
        double slope = inputSlope[i];
        double before = value[i];
        double after = step.advance(before, level, slope);
        byNode[i] = rise * step.advanceByRate(perRise * byNode[i], before, level, slope);
        value[i] = after;
        byLag[i] += weight * (rate * after - level - seconds * slope);
      }
    }
  }

  /**
   * Computes all inner products among the terms, the slow term's derivative, one more column and
   * the data.
   */
  private void multiplyWith(int column) {
    double[] fast = columns[FAST];
    double[] slow = columns[SLOW];
    double[] node = columns[SLOW_NODE];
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
      rf += node[i] * fast[i];
      rs += node[i] * slow[i];
      rr += node[i] * node[i];
      of += other[i] * fast[i];
      os += other[i] * slow[i];
      or += other[i] * node[i];
      oo += other[i] * other[i];
      fd += fast[i] * data[i];
      sd += slow[i] * data[i];
      rd += node[i] * data[i];
      od += other[i] * data[i];
    }
    setRow(FAST, ff, sf, rf, column, of, fd);
    setRow(SLOW, sf, ss, rs, column, os, sd);
    setRow(SLOW_NODE, rf, rs, rr, column, or, rd);
    setRow(column, of, os, or, column, oo, od);
  }

  private void setRow(
      int index, double fast, double slow, double node, int column, double other, double data) {
    double[] row = products[index];
    row[FAST] = fast;
    row[SLOW] = slow;
    row[SLOW_NODE] = node;
    row[column] = other;
    row[DATA] = data;
  }

  private void multiplyFastNode() {
    ReducedBasis.multiply(columns, columns[FAST_NODE], products[FAST_NODE]);
    for (int column = 0; column < DATA; column++) {
      products[column][FAST_NODE] = products[FAST_NODE][column];
    }
  }
}
