package org.perfusionlexicon.optimize.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.method.Stop;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/**
 * The course of one search, with its limits and its callback. {@link #minimize} runs it through;
 * whoever evaluates many problems at once calls {@link #begin}, then {@link #resume} with the
 * residuals at {@link #next} for as long as it runs.
 */
final class Descent implements Optimizer.Search, Linearization.Holder {
  private static final Optimizer.Outcome SETTLED = new Optimizer.Outcome(Stop.COST, 0);

  private final Solver solver;
  private final Options options;
  private Steps steps;
  private double[] start = new double[0];
  private Linearization here = new Linearization(0, 0);
  private Linearization there = here;
  private @Nullable Stop stop;
  private int iterations;
  private int evaluations;

  Descent(Solver solver, Options options) {
    this.solver = solver;
    this.options = options;
    steps = Steps.of(solver, options, 0);
  }

  @Override
  public Linearization last() {
    return here;
  }

  @Override
  public double settledShare() {
    return options.callback().isEmpty() ? options.ftol() : 0;
  }

  @Override
  public Optimizer.Outcome minimize(
      Residuals residuals, double[] unknowns, double[] lower, double[] upper) {
    boolean finite = evaluateStart(residuals, unknowns);
    // A model's own start is often the minimum already, and then there is no step to plan.
    if (finite && here.isSettled(settledShare(), unknowns, lower, upper)) {
      return SETTLED;
    }
    setOut(unknowns, lower, upper, finite);
    while (isRunning()) {
      resume(residuals);
    }
    System.arraycopy(steps.point, 0, unknowns, 0, unknowns.length);
    return outcome();
  }

  void begin(Residuals residuals, double[] unknowns, double[] lower, double[] upper) {
    setOut(unknowns, lower, upper, evaluateStart(residuals, unknowns));
  }

  private boolean evaluateStart(Residuals residuals, double[] unknowns) {
    if (start.length != unknowns.length || here.size() != residuals.size()) {
      steps = Steps.of(solver, options, unknowns.length);
      start = new double[unknowns.length];
      here = new Linearization(unknowns.length, residuals.size());
      there = new Linearization(unknowns.length, residuals.size());
    }
    return here.at(residuals, unknowns);
  }

  private void setOut(double[] unknowns, double[] lower, double[] upper, boolean finite) {
    System.arraycopy(unknowns, 0, start, 0, start.length);
    steps.begin(unknowns, lower, upper, here);
    iterations = 0;
    evaluations = 1;
    stop = watch();
    stop = finite ? stop : Stop.NOT_FINITE;
    proceed();
  }

  void resume(Residuals residuals) {
    evaluations++;
    boolean finite = there.at(residuals, steps.trial);
    if (steps.consider(here, there, finite)) {
      Linearization left = here;
      here = there;
      there = left;
      iterations++;
      stop = watch();
    }
    proceed();
  }

  boolean isRunning() {
    return stop == null;
  }

  /** The point to evaluate next or, once it has stopped, the best one. */
  double[] next() {
    return isRunning() ? steps.trial : steps.point;
  }

  double[] best() {
    return steps.point;
  }

  Iteration iteration() {
    return new Iteration(iterations, evaluations, here.cost(), Vector.of(steps.point));
  }

  Optimizer.Outcome outcome() {
    return new Optimizer.Outcome(Objects.requireNonNull(stop), iterations);
  }

  private void proceed() {
    stop = stop != null ? stop : steps.propose(here);
    if (stop == null && iterations >= options.maxIterations()) {
      stop = Stop.ITERATION_LIMIT;
    } else if (stop == null && evaluations >= options.maxEvaluations()) {
      stop = Stop.EVALUATION_LIMIT;
    }
  }

  private @Nullable Stop watch() {
    if (options.callback().isPresent() && options.callback().get().test(iteration())) {
      return Stop.CALLBACK;
    }
    double square = 0;
    for (int j = 0; j < start.length; j++) {
      square += (steps.point[j] - start[j]) * (steps.point[j] - start[j]);
    }
    return square > options.maxDistance() * options.maxDistance() ? Stop.DISTANCE_LIMIT : null;
  }
}
