package org.perfusionlexicon.motion.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.transform.RigidModel;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.motion.internal.volume.Spline;
import org.perfusionlexicon.numerics.Cholesky;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Registers volumes rigidly to one of another contrast. It minimizes what a {@link LocalFit}
 * leaves, with each neighbourhood weighted by the inverse of that.
 */
public final class PairRegistration {
  private static final int MOST_POINTS = 24_000;
  private static final int MOST_STEPS = 12;
  private static final double WINDOW_PER_BLUR = 3;
  private static final double LEAST_CONTRAST = 0.1;
  // A pull towards no motion, as a share of the best-determined shift's curvature. Without it,
  // noise
  // alone would move a volume along an axis in which the anatomy does not vary.
  private static final double RESTRAINT = 0.005;
  private static final double LEVER_PER_EXTENT = 0.2;
  private static final double SETTLED_PER_BLUR = 0.005;

  /**
   * Where the target's points are found in a volume.
   *
   * @param likeness the share of the volume's edges that the target then explains, as a variance
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  public record Match(float[] parameters, double likeness) {}

  private final RigidModel model;
  private final List<Level> levels;
  private final List<float[]> targets;

  /** Takes the volume that stays in place. */
  public PairRegistration(RigidModel model, float[] target) {
    this.model = model;
    levels = Level.of(model.image(), MOST_POINTS);
    float[] still = new float[RigidModel.SIZE];
    targets =
        levels.stream()
            .map(l -> l.spline(l.bandPass(target)).values(model.on(l.points()).positions(still)))
            .toList();
  }

  /** Registers a volume. */
  public Match of(float[] volume) {
    double likeness = 0;
    float[] parameters = new float[RigidModel.SIZE];
    for (int i = 0; i < levels.size(); i++) {
      Level level = levels.get(i);
      Spline moving = level.spline(level.bandPass(volume));
      MotionModel.Field field = model.on(level.points());
      for (int count = 0; count < MOST_STEPS; count++) {
        Match further = step(level, field, targets.get(i).clone(), moving, parameters);
        float[] step = further.parameters();
        likeness = further.likeness();
        parameters = model.stepped(parameters, step);
        if (model.reach(step) < SETTLED_PER_BLUR * level.sigma()) {
          break;
        }
      }
    }
    return new Match(parameters, likeness);
  }

  /** Gives a Gauss-Newton step, with the likeness before it. */
  private Match step(
      Level level, MotionModel.Field field, float[] target, Spline moving, float[] parameters) {
    int size = target.length;
    float[][] found = field.positions(parameters);
    float[] values = new float[size];
    float[][] gradient = new float[Grid.AXES][size];
    moving.sample(found, values, gradient);
    float[] trust = new float[size];
    Arrays.fill(trust, 1);
    level.distrustEnds(found, trust);
    level.distrustEnds(field.positions(new float[RigidModel.SIZE]), trust);
    Warped.clearMissing(values, gradient, trust);
    Warped.clearMissing(target, gradient, trust);
    Blur window = new Blur(level.points(), WINDOW_PER_BLUR * level.sigma());
    LocalFit fit = new LocalFit(window, target, trust, leastVariance(target));
    float[] residual = fit.residual(values);
    float[] weights = fit.mean(Rows.product(residual, residual));
    double least = leastVariance(values);
    for (int i = 0; i < size; i++) {
      weights[i] = (float) (trust[i] / (weights[i] + least));
    }
    float[][] columns = new float[RigidModel.SIZE][size];
    for (int p = 0; p < columns.length; p++) {
      if (model.isFree(p)) {
        float[] unit = new float[RigidModel.SIZE];
        unit[p] = 1;
        field.change(unit, gradient, columns[p]);
        columns[p] = fit.residual(columns[p]);
      }
    }
    double left = Rows.dot(Rows.product(residual, trust), residual);
    double all = Rows.dot(Rows.product(values, trust), values);
    return new Match(solve(columns, weights, residual, parameters), all > 0 ? 1 - left / all : 0);
  }

  private static double leastVariance(float[] values) {
    double meanSquare = Rows.dot(values, values) / values.length;
    return LEAST_CONTRAST * LEAST_CONTRAST * (meanSquare > 0 ? meanSquare : 1);
  }

  private float[] solve(float[][] columns, float[] weights, float[] residual, float[] parameters) {
    double firmest = 0;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      firmest = Math.max(firmest, Rows.dot(Rows.product(columns[axis], weights), columns[axis]));
    }
    Cholesky equations = new Cholesky(columns.length);
    double[] solution = new double[columns.length];
    for (int p = 0; p < columns.length; p++) {
      float[] weighted = Rows.product(columns[p], weights);
      double lever = p < Grid.AXES ? 1 : LEVER_PER_EXTENT * model.image().widestExtent();
      double restraint = RESTRAINT * firmest * lever * lever;
      solution[p] = -Rows.dot(weighted, residual) - restraint * parameters[p];
      for (int q = 0; q < p; q++) {
        equations.put(p, q, Rows.dot(weighted, columns[q]));
      }
      double diagonal = Rows.dot(weighted, columns[p]) + restraint;
      equations.put(p, p, diagonal > 0 ? diagonal : 1);
    }
    float[] step = new float[columns.length];
    if (equations.factor(columns.length, 0)) {
      equations.solve(solution);
      Lanes.narrow(solution, 0, step, 0, step.length);
    }
    return step;
  }
}
