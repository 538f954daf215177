package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.function.IntFunction;
import org.perfusionlexicon.models.internal.formula.Law;

/**
 * Lays out a function of time as cubics, halving each piece until it fits. So a steep fall or a
 * step is resolved wherever it lies, and never rounded to the frames. Features narrower than a
 * second are seen only near t = 0 or beside a wider one.
 */
public final class AdaptiveTabulator implements Tabulator {
  private static final double FIRST_LENGTH = 1e-3;
  private static final double LONGEST_PIECE = 6;
  private static final double SHORTEST_PIECE = 1e-11;

  /** Just after 0, where a response takes its right-hand limit. */
  private static final double ORIGIN = 1e-14;

  /** The error in area allowed in a piece of 1 s. Shorter ones get less, to pin a step down. */
  private static final double TOLERANCE = 1e-9;

  private static final int MOST_HALVINGS = 20_000;

  private final Law law;
  private final double[] least;
  private final double[] times = new double[3];
  private final double[] values = new double[3];
  private int halvingsLeft;

  /**
   * Takes the function as a law for so many samples, whose variable 0 is the time.
   *
   * @param least the least value of each parameter, which keeps a volume of 0 from dividing by 0
   */
  public AdaptiveTabulator(IntFunction<Law> function, double[] least) {
    law = function.apply(times.length);
    this.least = least.clone();
  }

  /** The parameter after the formula's own is the weight of the impulse. */
  @Override
  public boolean tabulate(double[] parameters, double longestLag, ResponseTable table) {
    for (int j = 0; j < least.length; j++) {
      law.set(j + 1, Math.max(parameters[j], least[j]));
    }
    table.impulse(parameters[least.length]);
    halvingsLeft = MOST_HALVINGS;
    sample(ORIGIN, 0);
    double from = values[0];
    double start = 0;
    while (start <= longestLag + 1e-6) {
      double length = Math.min(Math.max(3 * start, FIRST_LENGTH), LONGEST_PIECE);
      sample(start + length / 3, length / 3);
      double to = values[2];
      if (!refine(table, start, length, from, values[0], values[1], to)) {
        return false;
      }
      from = to;
      start += length;
    }
    return true;
  }

  /** Adds a piece, given the formula at four even points from end to end. */
  private boolean refine(
      ResponseTable table, double start, double length, double a, double b, double c, double d) {
    sample(start + length / 6, length / 3);
    double ab = values[0];
    double bc = values[1];
    double cd = values[2];
    double miss =
        Math.abs(ab - (5 * a + 15 * b - 5 * c + d) / 16)
            + Math.abs(bc - (9 * (b + c) - a - d) / 16)
            + Math.abs(cd - (a - 5 * b + 15 * c + 5 * d) / 16);
    if (!Double.isFinite(miss) || --halvingsLeft < 0) {
      return false;
    }
    double half = length / 2;
    // A response far too large, as from a wild step of a fit, needs only relative accuracy.
    if (miss * Math.sqrt(length)
            <= TOLERANCE * Math.max(1, length * Math.abs(bc) + Math.abs(table.area()))
        || half < SHORTEST_PIECE) {
      addCubic(table, half, a, ab, b, bc);
      addCubic(table, half, bc, c, cd, d);
      return true;
    }
    return refine(table, start, half, a, ab, b, bc)
        && refine(table, start + half, half, bc, c, cd, d);
  }

  private void sample(double first, double step) {
    for (int i = 0; i < times.length; i++) {
      times[i] = first + i * step;
    }
    law.set(0, times);
    law.evaluate(values);
  }

  private static void addCubic(
      ResponseTable table, double length, double a, double b, double c, double d) {
    table.add(
        length,
        a,
        (-5.5 * a + 9 * b - 4.5 * c + d) / length,
        d,
        (5.5 * d - 9 * c + 4.5 * b - a) / length);
  }
}
