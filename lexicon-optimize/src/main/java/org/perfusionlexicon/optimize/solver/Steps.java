package org.perfusionlexicon.optimize.solver;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Stop;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/**
 * The decisions of one search: where to try next, whether to move there, and when it has converged.
 * It sees linearizations and never the model, so whoever drives it is free in how to evaluate.
 */
abstract class Steps {
  private static final double LEAST_GAIN = 1e-4;
  // A step that shrinks the square of a column of J by more than this has run onto a plateau, from
  // which no gradient leads back.
  private static final double COLLAPSE = 1e-8;
  private static final double ROUNDING = 0x1p-53;
  private static final int MAX_PINS = 3;
  // After so many refusals the step is short, and a collapse is the model's nature.
  private static final int PATIENCE = 12;

  final int size;
  final double[] point;
  final double[] trial;
  final double[] step;
  final double[] lower;
  final double[] upper;

  private final Options options;
  private double predicted;
  private double relativeSquare;
  private int refusals;
  private boolean undefined;
  private boolean moved;
  private boolean promising;
  private int kinked;
  private int pinned;
  private int pins;
  private double pinnedLower;
  private double pinnedUpper;

  Steps(Options options, int size) {
    this.options = options;
    this.size = size;
    point = new double[size];
    trial = new double[size];
    step = new double[size];
    lower = new double[size];
    upper = new double[size];
  }

  static Steps of(Solver solver, Options options, int size) {
    if (solver instanceof LevenbergMarquardt damped) {
      return new DampedSteps(damped, options, size);
    }
    return solver instanceof GaussNewton plain
        ? new NewtonSteps(plain, options, size)
        : new ReflectiveSteps((TrustRegion) solver, options, size);
  }

  /** Forgets any earlier search. */
  abstract void reset(Linearization at);

  /** Fills {@link #step}. An entry that is to end on a bound is that bound less the point. */
  abstract void plan(Linearization at);

  /** Allows a longer step, and tells whether anything had held the last one back. */
  abstract boolean loosen(Linearization at);

  /** Adapts to a step that was taken, with its fall in cost over the fall predicted. */
  abstract void taken(Linearization at, double gain);

  /** Adapts to a step that was refused, after so many others from the same point. */
  abstract void refused(int earlier);

  /**
   * A limit of the method's own that stops the planned step, or is the reason why it is negligible.
   */
  @Nullable Stop limit(boolean negligible) {
    return null;
  }

  final void begin(double[] start, double[] lowest, double[] highest, Linearization at) {
    System.arraycopy(start, 0, point, 0, size);
    System.arraycopy(lowest, 0, lower, 0, size);
    System.arraycopy(highest, 0, upper, 0, size);
    refusals = 0;
    undefined = false;
    moved = false;
    promising = false;
    pinned = -1;
    pins = 0;
    reset(at);
  }

  /** Fills {@link #trial}, or tells why there is no need. */
  final @Nullable Stop propose(Linearization at) {
    Stop stop = proposeWithinPins(at);
    while (stop != null && (stop.converged() || stop == Stop.STALLED) && (unpin() || pin(at))) {
      refusals = 0;
      reset(at);
      stop = proposeWithinPins(at);
    }
    return stop;
  }

  /**
   * At a kink in one unknown, such as a delay that meets a sample, every step is refused although
   * the others could still improve. So that one is held still while they converge.
   */
  private boolean pin(Linearization at) {
    if (refusals == 0 || pins == MAX_PINS || kinked < 0) {
      return false;
    }
    for (int j = 0; j < size; j++) {
      if (j != kinked && pull(at, j) > Math.max(options.ftol(), 1e-12) * at.cost()) {
        pins++;
        pinned = kinked;
        pinnedLower = lower[pinned];
        pinnedUpper = upper[pinned];
        lower[pinned] = point[pinned];
        upper[pinned] = point[pinned];
        return true;
      }
    }
    return false;
  }

  private boolean unpin() {
    if (pinned < 0) {
      return false;
    }
    lower[pinned] = pinnedLower;
    upper[pinned] = pinnedUpper;
    pinned = -1;
    return true;
  }

  /**
   * The unknown whose gradient jumped over a step by far more than a smooth model allows, or -1.
   */
  private int kinkBetween(Linearization at, Linearization tried) {
    int found = -1;
    double largest = 0;
    for (int j = 0; j < size; j++) {
      double jump = tried.gradient(j) - at.gradient(j);
      double fall = jump / at.normal(j, j) * jump;
      if (step[j] != 0 && fall > Math.max(largest, 100 * predicted)) {
        largest = fall;
        found = j;
      }
    }
    return found;
  }

  private @Nullable Stop proposeWithinPins(Linearization at) {
    if (at.cost() < Double.MIN_NORMAL) {
      return Stop.EXACT;
    }
    if (refusals == 0 && isStationary(at)) {
      return Stop.GRADIENT;
    }
    Stop negligible = measuredPlan(at);
    // A step that is short only because it is held back is no sign of a minimum.
    while (negligible != null && refusals == 0 && loosen(at)) {
      negligible = measuredPlan(at);
    }
    if (refusals == 0) {
      promising = predicted > 0.01 * at.cost() && relativeSquare > 1e-12;
    }
    Stop limit = limit(negligible != null);
    if (negligible == null || limit != null) {
      return limit;
    }
    // A start may be a minimum at a kink, where no step keeps the derivatives' promise either.
    return undefined
        ? Stop.NOT_FINITE
        : refusals > 0 && promising && !moved && kinked < 0 ? Stop.STALLED : negligible;
  }

  /** Tells whether it moves to the trial point. */
  final boolean consider(Linearization at, Linearization tried, boolean finite) {
    double gain = (at.cost() - tried.cost()) / predicted;
    undefined = !finite;
    if (!finite || !(gain > LEAST_GAIN) || collapses(at, tried)) {
      kinked = finite ? kinkBetween(at, tried) : -1;
      refused(refusals++);
      return false;
    }
    System.arraycopy(trial, 0, point, 0, size);
    refusals = 0;
    moved = true;
    taken(tried, gain);
    return true;
  }

  private boolean collapses(Linearization at, Linearization tried) {
    boolean collapsed = false;
    for (int j = 0; j < size; j++) {
      if (step[j] != 0 && (trial[j] == lower[j] || trial[j] == upper[j])) {
        return false;
      }
      collapsed |= tried.normal(j, j) < COLLAPSE * at.normal(j, j);
    }
    return collapsed && refusals < PATIENCE && tried.cost() > COLLAPSE * at.cost();
  }

  private boolean isStationary(Linearization at) {
    for (int j = 0; j < size; j++) {
      if (pull(at, j) > options.gtol() * options.gtol() * at.cost()) {
        return false;
      }
    }
    return true;
  }

  /** The fall in cost that one unknown promises by itself; 0 where a bound is in its way. */
  private double pull(Linearization at, int j) {
    double gradient = at.gradient(j);
    boolean blocked = gradient > 0 ? point[j] <= lower[j] : point[j] >= upper[j];
    return blocked || gradient == 0 ? 0 : gradient / at.normal(j, j) * gradient;
  }

  private @Nullable Stop measuredPlan(Linearization at) {
    plan(at);
    double length = 0;
    double whole = 0;
    for (int j = 0; j < size; j++) {
      trial[j] =
          step[j] <= lower[j] - point[j]
              ? lower[j]
              : step[j] >= upper[j] - point[j]
                  ? upper[j]
                  : Math.max(lower[j], Math.min(upper[j], point[j] + step[j]));
      step[j] = trial[j] - point[j];
      length += at.normal(j, j) * step[j] * step[j];
      whole += at.normal(j, j) * point[j] * point[j];
    }
    predicted = at.predictedFall(step);
    relativeSquare = length / whole;
    if (!Double.isFinite(predicted)) {
      return Stop.STALLED;
    }
    if (length <= options.xtol() * options.xtol() * whole) {
      return Stop.STEP;
    }
    return predicted <= Math.max(options.ftol(), ROUNDING) * at.cost() ? Stop.COST : null;
  }
}
