package org.perfusionlexicon.optimize.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.method.Stop;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;

/** The steps of {@link TrustRegion}, in Coleman and Li's scaling. */
final class ReflectiveSteps extends Steps {
  private static final double SHORT_OF_BOUND = 0.995;

  private final TrustRegion settings;
  private final BallStep ball;
  private final BoxStep box;
  private final double[] norms;
  private final double[] origin;
  private final double[] direction;
  private final double[] candidate;
  private double radius;
  private double bestFall;
  private boolean held;
  private boolean bounded;

  ReflectiveSteps(TrustRegion settings, Options options, int size) {
    super(options, size);
    if (size > 0 && settings.scale().size() > 0) {
      Checks.length("scales", settings.scale().size(), size, "parameters");
    }
    this.settings = settings;
    ball = new BallStep(size, settings.subproblem());
    box = new BoxStep(size);
    norms = new double[size];
    origin = new double[size];
    direction = new double[size];
    candidate = new double[size];
  }

  @Override
  void reset(Linearization at) {
    Arrays.fill(norms, 0);
    rescale(at);
    bounded = false;
    for (int j = 0; j < size; j++) {
      bounded |= Double.isFinite(lower[j]) || Double.isFinite(upper[j]);
      candidate[j] = ball.widths[j] > 0 ? point[j] : 0;
    }
    double start = ball.length(candidate);
    double first =
        switch (settings.firstRadius()) {
          case START -> start;
          case CAUCHY -> cauchyLength(at);
          case MIX -> Math.sqrt(start * cauchyLength(at));
          case FIXED -> 1;
        };
    radius =
        Math.min(
            settings.maxRadius(),
            Math.max(
                settings.minRadius(),
                settings.firstRatio() * (first > 0 && Double.isFinite(first) ? first : 1)));
  }

  @Override
  void plan(Linearization at) {
    held = ball.solve(at, radius, direction);
    System.arraycopy(direction, 0, step, 0, size);
    if (!bounded) {
      return;
    }
    Arrays.fill(origin, 0);
    bestFall = Double.NEGATIVE_INFINITY;
    offer(at, 1);
    double reach = reach();
    if (reach < 1) {
      offer(at, SHORT_OF_BOUND * reach);
      for (int j = 0; j < size; j++) {
        origin[j] = reach * direction[j];
        direction[j] *= reach(j, 0) <= reach ? -1 : 1;
      }
      offerBestUpTo(
          at, Math.min(SHORT_OF_BOUND * reach(), radius / ball.length(direction) - reach));
      Arrays.fill(origin, 0);
      downGradient(at);
      offerBestUpTo(at, Math.min(SHORT_OF_BOUND * reach(), radius / ball.length(direction)));
    }
    // Scaled steps only ever approach a bound. The exact bounded step lands on it, once the region
    // allows.
    for (int j = 0; j < size; j++) {
      box.damping[j] = 1e-14 * at.normal(j, j);
    }
    box.solve(at, point, lower, upper, direction);
    for (int j = 0; j < size; j++) {
      direction[j] = ball.widths[j] > 0 ? direction[j] : 0;
    }
    if (ball.length(direction) <= radius) {
      offer(at, 1);
    }
  }

  @Override
  boolean loosen(Linearization at) {
    if (!held || radius >= settings.maxRadius()) {
      return false;
    }
    radius = Math.min(settings.maxRadius(), Math.max(10 * radius, Double.MIN_NORMAL));
    return true;
  }

  @Override
  void taken(Linearization at, double gain) {
    if (gain < settings.poorGain()) {
      radius = settings.shrink() * ball.length(step);
    } else if (gain > settings.goodGain()) {
      radius =
          Math.min(settings.maxRadius(), Math.max(radius, settings.grow() * ball.length(step)));
    }
    rescale(at);
  }

  @Override
  void refused(int earlier) {
    radius = settings.shrink() * Math.min(radius, ball.length(step));
  }

  @Override
  @Nullable Stop limit(boolean negligible) {
    return (negligible ? held && radius >= settings.maxRadius() : radius < settings.minRadius())
        ? Stop.RADIUS_LIMIT
        : null;
  }

  private void rescale(Linearization at) {
    for (int j = 0; j < size; j++) {
      norms[j] = Math.max(norms[j], Math.sqrt(at.normal(j, j)));
      double given = settings.scale().size() == 0 ? Double.NaN : settings.scale().get(j);
      double scale = !Double.isNaN(given) ? given : norms[j] > 0 ? 1 / norms[j] : 0;
      double room = at.gradient(j) > 0 ? point[j] - lower[j] : upper[j] - point[j];
      ball.widths[j] = Double.isFinite(room) ? Math.sqrt(room * scale) : scale;
      ball.curvature[j] = Double.isFinite(room) ? Math.abs(at.gradient(j)) * scale : 0;
    }
    ball.prepare(at);
  }

  private void downGradient(Linearization at) {
    for (int j = 0; j < size; j++) {
      direction[j] = -ball.widths[j] * at.gradient(j) * ball.widths[j];
    }
  }

  private double cauchyLength(Linearization at) {
    downGradient(at);
    double length = ball.length(direction);
    return length * length * length / bend(at);
  }

  private double bend(Linearization at) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        sum += direction[j] * at.normal(j, k) * direction[k];
      }
    }
    return sum;
  }

  /** The multiple of the direction that takes the origin to the first bound. */
  private double reach() {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < size; j++) {
      least = Math.min(least, reach(j, origin[j]));
    }
    return least;
  }

  private double reach(int j, double offset) {
    return direction[j] == 0
        ? Double.POSITIVE_INFINITY
        : ((direction[j] > 0 ? upper[j] : lower[j]) - point[j] - offset) / direction[j];
  }

  private void offerBestUpTo(Linearization at, double most) {
    double slope = 0;
    for (int j = 0; j < size; j++) {
      slope += direction[j] * at.gradient(j);
      for (int k = 0; k < size; k++) {
        slope += direction[j] * at.normal(j, k) * origin[k];
      }
    }
    double multiple = Math.min(most, -slope / bend(at));
    if (multiple > 0) {
      offer(at, multiple);
    }
  }

  /**
   * Takes a point on the line from the origin, projected into the bounds, if it promises the most
   * so far.
   */
  private void offer(Linearization at, double multiple) {
    for (int j = 0; j < size; j++) {
      candidate[j] =
          Math.max(
              lower[j] - point[j],
              Math.min(upper[j] - point[j], origin[j] + multiple * direction[j]));
    }
    double fall = at.predictedFall(candidate);
    if (fall > bestFall) {
      bestFall = fall;
      System.arraycopy(candidate, 0, step, 0, size);
    }
  }
}
