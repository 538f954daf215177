package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.function.Function;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;

/**
 * Moves a start to the minimum within a model's bounds, by damped Gauss-Newton steps in the reduced
 * basis. Variable projection knows only that amplitudes are not negative, and its answer, once
 * clipped to a bound such as ve = 1, may be far from any minimum.
 */
public final class BoundedSearch {
  private static final int MOST_TRIALS = 40;

  private static final double FIRST_DAMPING = 1e-4;
  private static final double LEAST_DAMPING = 1e-10;

  /** A search is given up once this many times the promised fall would not beat a rival. */
  private static final double HOPE = 3;

  /** A stretch of delays whose cost is within this many times the best may hide a better one. */
  private static final double CONTENDER = 1.03;

  /** Costs above this share of a curve's sum of squares dwarf the errors of the reduced basis. */
  private static final double NOISY = 1e-3;

  private final Function<double[], Exponentials> model;
  private final double[] lower;
  private final double[] upper;
  private final ReducedResiduals reduced;
  private final ResponseDictionary dictionary;
  private final double cornerSpacing;
  private final double topRate;
  private final double earliest;
  private final double latest;

  /** This is the index of the delay, which is searched only if it is below the size. */
  private final int delay;

  private final int size;
  private final BoundedStep step;

  BoundedSearch(
      MinimumSearch searcher,
      double aifStep,
      Function<double[], Exponentials> model,
      double[] lower,
      double[] upper) {
    this.model = model;
    this.lower = lower.clone();
    this.upper = upper.clone();
    delay = lower.length - 1;
    earliest = lower[delay];
    latest = upper[delay];
    dictionary = searcher.dictionary();
    cornerSpacing = searcher.cornerSpacing();
    topRate = dictionary.rates.rate(RateGrid.FASTEST);
    reduced = new ReducedResiduals(dictionary, aifStep, delay);
    size = reduced.jacobian.length;
    step = new BoundedStep(size, this.lower, this.upper);
  }

  /** Whether a response has stopped at the grid's top rate, which is no bound of the model. */
  public boolean isCutShort(TwoTermResponse match) {
    return (match.fast() > 0 && match.fastRate() == topRate)
        || (match.slow() > 0 && match.slowRate() == topRate);
  }

  /** Whether minima of this sum of squares or more are ranked as the whole curve ranks them. */
  public boolean canRank(double cost) {
    return cost > NOISY * dictionary.unexplained(0);
  }

  /**
   * Moves a point within the bounds roughly to the minimum near it, for the curve whose responses
   * were last found, and gives the sum of squares there.
   *
   * @param rival a sum of squares to beat; the search stops early if it plainly will not
   */
  public double descend(double[] point, double rival) {
    return cornerSpacing == 0 ? descendSmoothly(point, rival, Precision.ROUGH) : walk(point);
  }

  /** Moves a point from near a minimum to that minimum. */
  public void polish(double[] point) {
    if (cornerSpacing > 0) {
      enter(point, (int) Math.floor(point[delay] / cornerSpacing));
    }
    descendSmoothly(point, Double.POSITIVE_INFINITY, Precision.POLISHED);
  }

  /**
   * The cost may have a minimum between any two corners in the delay. So the stretches on each side
   * are searched in turn, for as long as they come close to the best.
   */
  private double walk(double[] point) {
    int home = (int) Math.floor(point[delay] / cornerSpacing);
    double least = inStretch(point, home, Double.POSITIVE_INFINITY);
    double[] first = point.clone();
    for (int side = 1; side >= -1; side -= 2) {
      double[] next = first.clone();
      for (int stretch = home + side; mayGoOn(next, stretch, side); stretch += side) {
        double cost = inStretch(next, stretch, CONTENDER * least);
        if (cost < least) {
          least = cost;
          System.arraycopy(next, 0, point, 0, size);
        } else if (!(cost < CONTENDER * least)) {
          break;
        }
      }
    }
    return least;
  }

  /** Variable projection has compared the stretches already, unless a bound changes their order. */
  private boolean mayGoOn(double[] point, int stretch, int side) {
    double corner = (side > 0 ? stretch : stretch + 1) * cornerSpacing;
    boolean open = point[delay] == corner;
    for (int j = 0; j < delay; j++) {
      open |= point[j] >= upper[j];
    }
    return open && (side > 0 ? corner < latest : corner > earliest);
  }

  private double inStretch(double[] point, int stretch, double rival) {
    enter(point, stretch);
    return descendSmoothly(point, rival, Precision.ROUGH);
  }

  private void enter(double[] point, int stretch) {
    lower[delay] = Math.max(stretch * cornerSpacing, earliest);
    upper[delay] = Math.min((stretch + 1) * cornerSpacing, latest);
    point[delay] = Math.min(Math.max(point[delay], lower[delay]), upper[delay]);
  }

  private double costAt(double[] point) {
    return reduced.at(model.apply(point), point[delay], lower[delay]);
  }

  /** A step that gains less than the settled share of the cost is the last, and is not checked. */
  private double descendSmoothly(double[] point, double rival, double settled) {
    double cost = costAt(point);
    step.linearize(reduced);
    double damping = FIRST_DAMPING;
    for (int count = 0; count < MOST_TRIALS; count++) {
      double promised = step.plan(point, damping);
      if (!(promised > 0) || cost - HOPE * promised > rival) {
        break;
      }
      if (promised < settled * cost) {
        System.arraycopy(step.trial, 0, point, 0, size);
        return cost - promised;
      }
      double tried = costAt(step.trial);
      double gain = (cost - tried) / promised;
      if (gain > 0) {
        System.arraycopy(step.trial, 0, point, 0, size);
        cost = tried;
        step.linearize(reduced);
      }
      damping =
          gain > 0.25
              ? Math.max(damping / 10, LEAST_DAMPING)
              : Math.max(damping * 10, FIRST_DAMPING);
    }
    return cost;
  }
}
