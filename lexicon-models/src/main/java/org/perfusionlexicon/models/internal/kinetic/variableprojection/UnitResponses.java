package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The responses of one exponential as smooth functions of the node, with an impulse's part taken
 * out and the rest scaled to unit length.
 */
final class UnitResponses {
  /**
   * The functions about one inner node.
   *
   * @param direction each coordinate of the unit response
   * @param length the length that it had
   * @param part the impulse's part in the response
   * @param full the length of a response whose area is 1: that of a space that fills the voxel
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Span(Quintic[] direction, Quintic length, Quintic part, Quintic full) {}

  /** This is the response to an impulse at unit length, or zeros if the form has no impulse. */
  final double[] impulse;

  final double impulseLength;

  /** The unit response at every {@link CoarseSearch#STRIDE}-th node. */
  final double[][] coarse = new double[RateGrid.FASTEST / CoarseSearch.STRIDE + 1][];

  private final double[][] values = new double[RateGrid.FASTEST + 1][];
  private final double[][] slopes = new double[RateGrid.FASTEST + 1][];
  private final List<Span> spans;

  /** Takes the entry of the fast term: {@link RateGrid#IMPULSE} or {@link RateGrid#NOTHING}. */
  UnitResponses(DelayedResponses lag, RateGrid rates, int impulseEntry) {
    impulse = lag.entry(impulseEntry).clone();
    impulseLength = ReducedBasis.normalize(impulse);
    for (int node = 0; node <= RateGrid.FASTEST; node++) {
      tabulate(lag, rates, node);
    }
    spans = IntStream.range(1, RateGrid.FASTEST).mapToObj(this::span).toList();
  }

  Span about(int innerNode) {
    return spans.get(innerNode - 1);
  }

  private void tabulate(DelayedResponses lag, RateGrid rates, int node) {
    double[] direction = lag.entry(node).clone();
    double[] slope = lag.slope(node).clone();
    double part = ReducedBasis.takeOut(impulse, direction);
    double partSlope = ReducedBasis.takeOut(impulse, slope);
    double length = ReducedBasis.normalize(direction);
    double lengthSlope = ReducedBasis.takeOut(direction, slope);
    for (int i = 0; i < slope.length; i++) {
      slope[i] /= length;
    }
    if (node % CoarseSearch.STRIDE == 0) {
      coarse[node / CoarseSearch.STRIDE] = direction;
    }
    double rate = rates.rate(node);
    values[node] = extended(direction, length, part, rate * length);
    slopes[node] =
        extended(slope, lengthSlope, partSlope, rates.rise(rate) * length + rate * lengthSlope);
  }

  private static double[] extended(double[] coordinates, double... more) {
    double[] all = Arrays.copyOf(coordinates, coordinates.length + more.length);
    System.arraycopy(more, 0, all, coordinates.length, more.length);
    return all;
  }

  private Span span(int node) {
    int size = impulse.length;
    Quintic[] all = new Quintic[size + 3];
    Arrays.setAll(all, i -> Quintic.through(values, slopes, node, i));
    return new Span(Arrays.copyOf(all, size), all[size], all[size + 1], all[size + 2]);
  }
}
