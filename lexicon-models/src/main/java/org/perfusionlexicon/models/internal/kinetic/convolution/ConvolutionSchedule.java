package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The way along an input to each wanted time, at one delay: whole pieces from knot to knot, and
 * then perhaps a part of one. Steps of the same length share their weights.
 */
public final class ConvolutionSchedule {
  /** A block's weights for more lengths than this would not stay in the processor's cache. */
  private static final int MOST_LENGTHS = 64;

  /** In seconds. */
  public final double delay;

  final InputCurve input;

  /** The distinct lengths of steps. */
  final double[] lengths;

  /** For each piece, the index of its length. */
  final int[] pieceLengths;

  // These hold, for each time, the last knot reached, the index of the length past it or -1,
  // and the input.
  final int[] knots;
  final int[] offsets;
  final double[] values;

  /** Lays the way out. */
  public ConvolutionSchedule(InputCurve input, double delay) {
    this.input = input;
    this.delay = delay;
    DelayedInput delayed = new DelayedInput(input);
    delayed.delayBy(delay);
    List<Double> seen = new ArrayList<>();
    pieceLengths = new int[input.knots.length - 1];
    Arrays.setAll(pieceLengths, j -> index(seen, input.knots[j + 1] - input.knots[j]));
    knots = new int[input.size()];
    offsets = new int[input.size()];
    Arrays.fill(offsets, -1);
    delayed.forEachTime(
        (time, knot, past) -> {
          knots[time] = knot;
          offsets[time] = past == 0 ? -1 : index(seen, past);
        });
    values = delayed.values();
    lengths = seen.stream().mapToDouble(length -> length).toArray();
  }

  /** Whether so few lengths differ that blocks pay. */
  public boolean suitsBlocks() {
    return lengths.length <= MOST_LENGTHS;
  }

  private int index(List<Double> seen, double length) {
    for (int k = 0; k < Math.min(seen.size(), MOST_LENGTHS); k++) {
      if (Math.abs(seen.get(k) - length) <= input.rounding) {
        return k;
      }
    }
    seen.add(length);
    return seen.size() - 1;
  }
}
