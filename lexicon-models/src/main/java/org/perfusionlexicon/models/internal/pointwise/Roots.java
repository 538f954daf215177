package org.perfusionlexicon.models.internal.pointwise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.models.internal.formula.Law;

/** Solves a law for one variable without a closed form, for all samples at once. */
final class Roots {
  private static final int DECADES = 4;
  private static final int STEPS_PER_DECADE = 16;
  private static final int MAX_ITERATIONS = 100;
  private static final double ROUNDING = 1e-12;

  private Roots() {}

  /** For a law that is a straight line in the unknown. */
  static void linear(Law law, int unknown, double[] data, double[] roots) {
    double[] offset = new double[data.length];
    law.set(unknown, 0);
    law.evaluate(offset);
    law.set(unknown, 1);
    law.evaluate(roots);
    for (int i = 0; i < data.length; i++) {
      roots[i] = (data[i] - offset[i]) / (roots[i] - offset[i]);
    }
  }

  /** For a law that is proportional to exp(-unknown * factor). */
  static void exponential(Law law, int unknown, double[] factors, double[] data, double[] roots) {
    law.set(unknown, 0);
    law.evaluate(roots);
    for (int i = 0; i < data.length; i++) {
      roots[i] = Math.log(roots[i] / data[i]) / factors[i];
    }
  }

  /**
   * Scans the bounds for changes of sign and refines one; NaN where there is none.
   *
   * @param largest whether to take the largest root, or else the one nearest the typical value
   * @return whether no sample had more than one
   */
  static boolean bracketed(
      Law law, int unknown, In.Range bounds, boolean largest, double[] data, double[] roots) {
    int size = data.length;
    TurningPoints turns = new TurningPoints(size);
    Bracket[] brackets = new Bracket[size];
    double[] before = new double[size];
    double[] now = new double[size];
    Arrays.fill(before, Double.NaN);
    boolean unique = true;
    double previous = Double.NaN;
    int last = DECADES * STEPS_PER_DECADE;
    for (int step = -last - 1; step <= last; step++) {
      double x =
          step < -last
              ? Math.max(bounds.lower(), 0)
              : bounds.typical() * Math.pow(10, (double) step / STEPS_PER_DECADE);
      x = Math.max(bounds.lower(), Math.min(x, bounds.upper()));
      if (x == previous) {
        continue;
      }
      law.set(unknown, x);
      law.evaluate(now);
      for (int i = 0; i < size; i++) {
        double miss = now[i] - data[i];
        // The edge of the law's domain counts as a bracket too, as a root may lie just inside it.
        boolean edge = Double.isNaN(miss) && !Double.isNaN(before[i]) && brackets[i] == null;
        if (miss == 0 || miss * before[i] < 0 || edge) {
          unique &= brackets[i] == null;
          if (brackets[i] == null || step <= 0 || largest) {
            brackets[i] = new Bracket(previous, before[i], x, miss);
          }
        }
        before[i] = miss;
        turns.see(i, previous, x, miss);
      }
      previous = x;
    }
    if (Arrays.asList(brackets).contains(null)) {
      unique &= !bracketAtTurns(law, unknown, turns, brackets, data);
    }
    refine(law, unknown, brackets, data, roots);
    return unique;
  }

  /**
   * Brackets the larger of two roots that the scan stepped over, and tells whether it found any.
   */
  private static boolean bracketAtTurns(
      Law law, int unknown, TurningPoints turns, @Nullable Bracket[] brackets, double[] data) {
    double[] places = turns.locate(law, unknown);
    double[] atTurn = new double[data.length];
    double[] beyond = new double[data.length];
    law.set(unknown, places);
    law.evaluate(atTurn);
    law.set(unknown, turns.above);
    law.evaluate(beyond);
    boolean any = false;
    for (int i = 0; i < data.length; i++) {
      double miss = atTurn[i] - data[i];
      boolean touches = Math.abs(miss) < ROUNDING * Math.abs(data[i]);
      if (brackets[i] == null && (touches || miss * turns.side(i) < 0)) {
        brackets[i] =
            new Bracket(turns.above[i], beyond[i] - data[i], places[i], touches ? 0 : miss);
        any = true;
      }
    }
    return any;
  }

  private static void refine(
      Law law, int unknown, @Nullable Bracket[] brackets, double[] data, double[] roots) {
    double[] values = new double[data.length];
    boolean open = true;
    for (int iteration = 0; open && iteration < MAX_ITERATIONS; iteration++) {
      for (int i = 0; i < data.length; i++) {
        Bracket bracket = brackets[i];
        roots[i] = bracket == null ? Double.NaN : bracket.next();
      }
      law.set(unknown, roots);
      law.evaluate(values);
      open = false;
      for (int i = 0; i < data.length; i++) {
        Bracket bracket = brackets[i];
        if (bracket != null && !bracket.isClosed()) {
          bracket.narrow(roots[i], values[i] - data[i]);
          open = true;
        }
      }
    }
    for (int i = 0; i < data.length; i++) {
      Bracket bracket = brackets[i];
      roots[i] = bracket == null ? Double.NaN : bracket.root();
    }
  }

  /** The Illinois form of false position; bisection while the newer end is outside the domain. */
  private static final class Bracket {
    private double older;
    private double olderMiss;
    private double newer;
    private double newerMiss;

    Bracket(double older, double olderMiss, double newer, double newerMiss) {
      this.older = older;
      this.olderMiss = olderMiss;
      this.newer = newer;
      this.newerMiss = newerMiss;
    }

    boolean isClosed() {
      return newerMiss == 0 || Math.abs(newer - older) <= 1e-14 * Math.abs(newer);
    }

    double root() {
      return Double.isNaN(newerMiss) ? Double.NaN : newer;
    }

    double next() {
      if (isClosed()) {
        return newer;
      }
      double x = newer - newerMiss * (newer - older) / (newerMiss - olderMiss);
      return Double.isNaN(x) ? (older + newer) / 2 : x;
    }

    void narrow(double x, double miss) {
      if (Double.isNaN(newerMiss) && miss * olderMiss > 0) {
        older = x;
        olderMiss = miss;
        return;
      }
      if (miss * newerMiss < 0) {
        older = newer;
        olderMiss = newerMiss;
      } else if (!Double.isNaN(newerMiss)) {
        olderMiss /= 2;
      }
      newer = x;
      newerMiss = miss;
    }
  }
}
