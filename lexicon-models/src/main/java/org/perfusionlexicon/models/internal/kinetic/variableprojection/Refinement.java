package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * Refines a coarse pair of rates, and the delay, to the least-squares minimum by Gauss-Newton steps
 * of variable projection: the amplitudes are solved linearly at each trial. The steps work in the
 * reduced basis, so each costs a small part of one over the whole curve.
 */
final class Refinement {
  private static final int MOST_TRIALS = 40;

  /**
   * No step is longer than this many nodes or lags, which is about how far noise alone may move an
   * unknown.
   */
  private static final double REACH = 10;

  private static final double HELD = Double.POSITIVE_INFINITY;

  private final ResponseDictionary dictionary;
  private final ResponseForm form;

  /** Whether a last step is checked if it drops a term, since the other amplitude is then off. */
  private final boolean checksDroppedTerms;

  private final TermProducts terms;
  private final AmplitudeRegression regression;

  Refinement(ResponseDictionary dictionary, Precision precision) {
    checksDroppedTerms = precision.polishes();
    this.dictionary = dictionary;
    form = dictionary.form;
    terms = new TermProducts(dictionary);
    regression = new AmplitudeRegression(terms);
  }

  /**
   * Finds the minimum near a point, with the delay between two lags. It gives up once the minimum
   * plainly will explain less than a rival does.
   *
   * @param settled a step that gains less than this share of the residual is the last, and is not
   *     checked
   */
  GridPoint from(GridPoint start, int first, int last, double rival, double settled) {
    GridPoint best = start;
    GridPoint trial = start;
    for (int count = 0; count < MOST_TRIALS; count++) {
      terms.at(trial, first);
      regression.solveAmplitudes();
      if (count > 0 && !(regression.explained >= best.explained())) {
        trial = toward(best, trial);
        continue;
      }
      best =
          new GridPoint(
              trial.lag(),
              regression.fast,
              trial.fastNode(),
              regression.slow,
              trial.slowNode(),
              regression.explained);
      double left = dictionary.unexplained(best.explained());
      plan(best, first, last, left / (dictionary.points() * REACH * REACH));
      boolean promising = regression.gain > 0 && best.explained() + 3 * regression.gain > rival;
      if (!promising || !Double.isFinite(regression.gain)) {
        break;
      }
      trial = within(regression.after(best, share(best, first, last)), first, last);
      boolean drops =
          (trial.fast() == 0 && best.fast() > 0) || (trial.slow() == 0 && best.slow() > 0);
      if (regression.gain < settled * left && !(drops && checksDroppedTerms)) {
        return trial.ordered();
      }
    }
    return best.ordered();
  }

  /**
   * Solves for a step, holding still each unknown that would leave through a bound that it is on.
   */
  private void plan(GridPoint at, int first, int last, double damping) {
    double fast = form.firstFast < form.lastFast ? damping : HELD;
    double slow = form.lastSlow > 0 ? damping : HELD;
    double lag = first < last ? damping : HELD;
    while (true) {
      regression.solveStep(fast, slow, lag);
      if (lag < HELD && room(at.lag(), regression.lagStep, first, last) == 0) {
        lag = HELD;
      } else if (slow < HELD && room(at.slowNode(), regression.slowStep, 0, form.lastSlow) == 0) {
        slow = HELD;
      } else if (fast < HELD
          && room(at.fastNode(), regression.fastStep, form.firstFast, form.lastFast) == 0) {
        fast = HELD;
      } else {
        return;
      }
    }
  }

  private double share(GridPoint at, int first, int last) {
    return Math.min(
        room(at.lag(), regression.lagStep, first, last),
        Math.min(
            room(at.fastNode(), regression.fastStep, form.firstFast, form.lastFast),
            room(at.slowNode(), regression.slowStep, 0, form.lastSlow)));
  }

  /** The share of a step that stays within bounds and within reach. */
  private static double room(double from, double step, int lowest, int highest) {
    double distance = Math.min(step > 0 ? highest - from : from - lowest, REACH);
    return Math.abs(step) > distance ? distance / Math.abs(step) : 1;
  }

  private GridPoint within(GridPoint position, int first, int last) {
    return new GridPoint(
        snap(position.lag(), first, last),
        Math.max(position.fast(), 0),
        snap(position.fastNode(), form.firstFast, form.lastFast),
        Math.max(position.slow(), 0),
        snap(position.slowNode(), 0, form.lastSlow),
        position.explained());
  }

  /** A step that was cut to end on a bound must do so in spite of rounding. */
  private static double snap(double value, int lowest, int highest) {
    return value < lowest + 1e-9 ? lowest : value > highest - 1e-9 ? highest : value;
  }

  /** A third of the way from the best position to one that proved worse. */
  private static GridPoint toward(GridPoint best, GridPoint worse) {
    return new GridPoint(
        best.lag() + (worse.lag() - best.lag()) / 3,
        best.fast(),
        best.fastNode() + (worse.fastNode() - best.fastNode()) / 3,
        best.slow(),
        best.slowNode() + (worse.slowNode() - best.slowNode()) / 3,
        best.explained());
  }
}
