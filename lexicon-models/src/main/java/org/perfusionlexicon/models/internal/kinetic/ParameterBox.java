package org.perfusionlexicon.models.internal.kinetic;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.FitConstraints;

/** The bounds within which a model's own search seeks its minima, and where it is told to start. */
final class ParameterBox {
  /** A start keeps this share of a typical value off zero, where other derivatives vanish. */
  static final double LEAST = 1e-4;

  /** A guess that passes a bound by no more than this factor was found on that bound. */
  private static final double ROUNDING = 1 + 1e-9;

  // These hold a number for each parameter, of which the delay is the last.
  final double[] lower;
  final double[] upper;

  /**
   * Whether it holds a start, a fixed parameter other than the delay, or bounds of the fit's own.
   */
  final boolean isConstrained;

  final boolean hasInitial;

  private final In.Range[] usual;
  private final double[] initial;

  /** This counts the parameters, less the delay if that is known. */
  private final int searched;

  /**
   * Takes a fit's constraints on the parameters that are not known.
   *
   * @param impulse the index of an impulse's weight, which may start at zero; or -1
   */
  ParameterBox(
      In.Range[] usual, int impulse, double[] known, @Nullable FitConstraints constraints) {
    this.usual = usual;
    int delay = usual.length - 1;
    lower = new double[usual.length];
    upper = new double[usual.length];
    initial = Lanes.filled(Double.NaN, usual.length);
    searched = Double.isNaN(known[delay]) ? usual.length : delay;
    boolean constrained = false;
    boolean started = false;
    for (int j = 0, unknown = 0; j <= delay; j++) {
      double least = usual[j].lower();
      double most = usual[j].upper();
      if (!Double.isNaN(known[j])) {
        lower[j] = known[j];
        upper[j] = known[j];
        constrained |= j < delay;
        continue;
      }
      if (constraints != null) {
        least = constraints.lower()[unknown];
        most = constraints.upper()[unknown];
        initial[j] = constraints.initial()[unknown++];
        constrained |= least != usual[j].lower() || most != usual[j].upper();
        started |= Double.isFinite(initial[j]);
      }
      lower[j] =
          least != 0 || j == impulse || j == delay
              ? least
              : Math.min(LEAST * usual[j].typical(), most);
      upper[j] = most;
    }
    isConstrained = constrained || started;
    hasInitial = started;
  }

  /** Whether a guess from an unbounded minimum may be no minimum here. */
  boolean excludes(double[] guess) {
    boolean excluded = false;
    for (int j = 0; j < searched; j++) {
      double value = guess[j];
      // A guess is never negative but for its delay, whose usual bounds are alike on both sides.
      excluded |= Math.abs(value) > ROUNDING * usual[j].upper();
      excluded |=
          isConstrained && !(value > lower[j] && value < upper[j] && Double.isNaN(initial[j]));
    }
    return excluded;
  }

  /** Puts the given starts in a guess. */
  double[] withInitial(double[] guess) {
    for (int j = 0; j < guess.length; j++) {
      guess[j] = Double.isFinite(initial[j]) ? initial[j] : guess[j];
    }
    return guess;
  }

  /** Brings a guess within the bounds. NaN stands for the typical value. */
  double[] clip(double[] guess) {
    for (int j = 0; j < guess.length; j++) {
      double value = Double.isNaN(guess[j]) ? usual[j].typical() : guess[j];
      guess[j] = value < lower[j] ? lower[j] : value > upper[j] ? upper[j] : value;
    }
    return guess;
  }
}
