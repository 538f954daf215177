package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The responses of one exponential as smooth functions of the rung, with an impulse's part taken
 * out and the rest scaled to unit length.
 */
final class Directions {
  /**
   * The functions about one inner rung.
   *
   * @param direction each coordinate of the unit response
   * @param length the length that it had
   * @param part the impulse's part in the response
   * @param full the length of a response whose area is 1: that of a space that fills the voxel
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Span(Quintic[] direction, Quintic length, Quintic part, Quintic full) {}

  /** The unit impulse response, or zeros; and the length that it had. */
  final double[] impulse;

  final double impulseLength;

  /** The unit response at every {@link Survey#STRIDE}-th rung. */
  final double[][] coarse = new double[Ladder.FASTEST / Survey.STRIDE + 1][];

  private final double[][] values = new double[Ladder.FASTEST + 1][];
  private final double[][] slopes = new double[Ladder.FASTEST + 1][];
  private final List<Span> spans;

  /** Takes the ladder's entry for the impulse, which may be that for nothing. */
  Directions(Page page, Ladder ladder, int impulseEntry) {
    impulse = page.entry(impulseEntry).clone();
    impulseLength = Basis.normalize(impulse);
    for (int rung = 0; rung <= Ladder.FASTEST; rung++) {
      tabulate(page, ladder, rung);
    }
    spans = IntStream.range(1, Ladder.FASTEST).mapToObj(this::span).toList();
  }

  Span about(int innerRung) {
    return spans.get(innerRung - 1);
  }

  private void tabulate(Page page, Ladder ladder, int rung) {
    double[] direction = page.entry(rung).clone();
    double[] slope = page.slope(rung).clone();
    double part = Basis.takeOut(impulse, direction);
    double partSlope = Basis.takeOut(impulse, slope);
    double length = Basis.normalize(direction);
    double lengthSlope = Basis.takeOut(direction, slope);
    for (int i = 0; i < slope.length; i++) {
      slope[i] /= length;
    }
    if (rung % Survey.STRIDE == 0) {
      coarse[rung / Survey.STRIDE] = direction;
    }
    double rate = ladder.rate(rung);
    values[rung] = extended(direction, length, part, rate * length);
    slopes[rung] =
        extended(slope, lengthSlope, partSlope, ladder.rise(rate) * length + rate * lengthSlope);
  }

  private static double[] extended(double[] coordinates, double... more) {
    double[] all = Arrays.copyOf(coordinates, coordinates.length + more.length);
    System.arraycopy(more, 0, all, coordinates.length, more.length);
    return all;
  }

  private Span span(int rung) {
    int size = impulse.length;
    Quintic[] all = new Quintic[size + 3];
    Arrays.setAll(all, i -> Quintic.through(values, slopes, rung, i));
    return new Span(Arrays.copyOf(all, size), all[size], all[size + 1], all[size + 2]);
  }
}
