package org.perfusionlexicon.optimize.solver;

import java.util.Arrays;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/** The steps of {@link LevenbergMarquardt}. */
final class DampedSteps extends Steps {
  // Damping below this share of JᵀJ would only resolve directions that are lost in rounding.
  private static final double LEAST_DAMPING = 1e-18;

  private final LevenbergMarquardt settings;
  private final BoxStep box;
  private final double[] diagonal;
  private double lambda;

  DampedSteps(LevenbergMarquardt settings, Options options, int size) {
    super(options, size);
    this.settings = settings;
    box = new BoxStep(size);
    diagonal = new double[size];
  }

  @Override
  void reset(Linearization at) {
    lambda = settings.damping();
    double largest = 0;
    for (int j = 0; j < size; j++) {
      diagonal[j] = at.normal(j, j);
      largest = Math.max(largest, diagonal[j]);
    }
    if (settings.rule() == LevenbergMarquardt.Rule.LEVENBERG) {
      Arrays.fill(diagonal, largest);
    }
  }

  @Override
  void plan(Linearization at) {
    for (int j = 0; j < size; j++) {
      box.damping[j] = Math.min(lambda * diagonal[j], Double.MAX_VALUE / 4);
    }
    box.solve(at, point, lower, upper, step);
  }

  @Override
  boolean loosen(Linearization at) {
    if (box.restraint() < 0.1 || lambda < Double.MIN_NORMAL) {
      return false;
    }
    for (int j = 0; j < size; j++) {
      if (at.normal(j, j) > 0 && box.damping[j] > LEAST_DAMPING * at.normal(j, j)) {
        lambda /= 10;
        return true;
      }
    }
    return false;
  }

  @Override
  void taken(Linearization at, double gain) {
    lambda = Math.max(lambda * settings.factor(gain), Double.MIN_NORMAL);
    if (settings.rule() == LevenbergMarquardt.Rule.MARQUARDT) {
      for (int j = 0; j < size; j++) {
        diagonal[j] = Math.max(diagonal[j], at.normal(j, j));
      }
    }
  }

  @Override
  void refused(int earlier) {
    lambda = Math.min(lambda * Math.scalb(settings.increase(), earlier), Double.MAX_VALUE);
  }
}
