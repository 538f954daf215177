package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.support.FitConstraints;

/** Where the unknowns are sought. The arrays are shared, and never changed. */
public final class SearchBounds {
  private final double[] start;
  private final double[] lower;
  private final double[] upper;
  private final double[] sizes;

  /**
   * Takes the start, with NaN where none is given; the bounds; and typical values, for the
   * unknowns' orders of magnitude.
   */
  public SearchBounds(double[] start, double[] lower, double[] upper, double[] typical) {
    this.start = start;
    this.lower = lower;
    this.upper = upper;
    sizes = new double[start.length];
    for (int j = 0; j < sizes.length; j++) {
      double usual = typical[j] == 0 ? 1 : Math.abs(typical[j]);
      sizes[j] = Math.abs(start[j]) > 0 ? Math.min(usual, Math.abs(start[j])) : usual;
    }
  }

  /** Reads named numbers, where an unknown that is not named keeps its port's bounds. */
  static SearchBounds of(
      List<In<Scalar>> unknowns, Function<In<Parameters>, Optional<Parameters>> given) {
    double[] start = read(unknowns, given.apply(FitPorts.INITIAL), port -> Double.NaN);
    double[] lower = read(unknowns, given.apply(FitPorts.LOWER), port -> port.bounds().lower());
    double[] upper = read(unknowns, given.apply(FitPorts.UPPER), port -> port.bounds().upper());
    return new SearchBounds(
        start, lower, upper, read(unknowns, Optional.empty(), port -> port.bounds().typical()));
  }

  private static double[] read(
      List<In<Scalar>> unknowns,
      Optional<Parameters> given,
      Function<In<Scalar>, Double> otherwise) {
    double[] values = new double[unknowns.size()];
    for (int j = 0; j < values.length; j++) {
      In<Scalar> port = unknowns.get(j);
      values[j] =
          given
              .flatMap(named -> named.find(port.name()))
              .map(Scalar::value)
              .orElse(otherwise.apply(port));
    }
    return values;
  }

  /** The first unknown whose bounds hold no number, or -1. */
  public int firstEmpty() {
    for (int j = 0; j < lower.length; j++) {
      if (!(lower[j] <= upper[j])
          || lower[j] == Double.POSITIVE_INFINITY
          || upper[j] == Double.NEGATIVE_INFINITY) {
        return j;
      }
    }
    return -1;
  }

  /** The number of unknowns whose bounds are not equal. */
  int free() {
    int free = 0;
    for (int j = 0; j < lower.length; j++) {
      free += lower[j] < upper[j] ? 1 : 0;
    }
    return free;
  }

  /** The nearest value within the bounds of unknown j. */
  public double clip(int j, double value) {
    return Math.max(lower[j], Math.min(upper[j], value));
  }

  /** -1 on the lower bound, 1 on the upper, else 0. */
  public int side(int j, double value) {
    return value <= lower[j] ? -1 : value >= upper[j] ? 1 : 0;
  }

  /** The voxels whose unknown j is not strictly inside its bounds. */
  int[] onBounds(int j, double[] values, int count) {
    return LaneSearch.outside(values, Math.nextUp(lower[j]), Math.nextDown(upper[j]), count);
  }

  /** The given start; NaN where there is none. */
  public double[] start() {
    return start;
  }

  /** Gives what a fit with these weights asks of a model that searches by itself. */
  FitConstraints constraints(double[] roots) {
    return new FitConstraints(roots, lower, upper, start);
  }

  /** Whether a start is given for every unknown. */
  boolean isWholeStart() {
    for (double value : start) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** The lower bounds. */
  public double[] lower() {
    return lower;
  }

  /** The upper bounds. */
  public double[] upper() {
    return upper;
  }

  double[] sizes() {
    return sizes;
  }
}
