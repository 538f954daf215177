package org.perfusionlexicon.optimize.solver;

import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/** The steps of {@link GaussNewton}. */
final class NewtonSteps extends Steps {
  // Keeps a step finite where the Jacobian lacks rank.
  private static final double LEAST_DAMPING = 1e-14;

  private final GaussNewton settings;
  private final BoxStep box;
  private double share;
  private double damping;

  NewtonSteps(GaussNewton settings, Options options, int size) {
    super(options, size);
    this.settings = settings;
    box = new BoxStep(size);
  }

  @Override
  void reset(Linearization at) {
    share = settings.stepLength();
    damping = Math.max(settings.damping(), LEAST_DAMPING);
  }

  @Override
  void plan(Linearization at) {
    for (int j = 0; j < size; j++) {
      box.damping[j] = damping * at.normal(j, j);
    }
    box.solve(at, point, lower, upper, step);
    for (int j = 0; j < size; j++) {
      step[j] *= share;
    }
  }

  // Shortened steps only ever approach a bound, so the last one is a full one.
  @Override
  boolean loosen(Linearization at) {
    boolean held = share < 1 || damping > LEAST_DAMPING;
    share = 1;
    damping = LEAST_DAMPING;
    return held;
  }

  @Override
  void taken(Linearization at, double gain) {
    reset(at);
  }

  // Where halving does not help, the direction is at fault, and damping turns it toward the
  // gradient.
  @Override
  void refused(int earlier) {
    if (earlier < 10) {
      share /= 2;
    } else {
      damping *= 100;
    }
  }
}
