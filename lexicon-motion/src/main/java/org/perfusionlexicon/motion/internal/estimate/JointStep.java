package org.perfusionlexicon.motion.internal.estimate;

import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;

/** One Gauss-Newton step for all frames together, by preconditioned conjugate gradients. */
final class JointStep {
  private static final double TOLERANCE = 0.01;

  private final Warped series;
  private final MotionModel.Field field;
  private final Weighting weighting;
  private final Stiffness stiffness;
  private final Workspace workspace;
  private final int frames;
  private final float[][] inverseCurvatures;

  JointStep(
      Warped series,
      MotionModel.Field field,
      Weighting weighting,
      Stiffness stiffness,
      Workspace workspace) {
    this.series = series;
    this.field = field;
    this.weighting = weighting;
    this.stiffness = stiffness;
    this.workspace = workspace;
    frames = series.changes.length;
    int size = series.trust.length;
    float[][] meanSquares = new float[Grid.AXES][size];
    float[][] leaks = new float[Grid.AXES][size];
    float[][][] byAxis = new float[Grid.AXES][frames][];
    for (int t = 0; t < frames; t++) {
      for (int axis = 0; axis < Grid.AXES; axis++) {
        byAxis[axis][t] = series.gradients[t][axis];
      }
    }
    weighting.denoise(byAxis);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      float[][] slopes = byAxis[axis];
      float[] mean = Rows.mean(slopes);
      Rows.setProduct(meanSquares[axis], mean, mean, 0, size);
      float[] squares = new float[size];
      for (float[] slope : slopes) {
        Rows.addProduct(squares, slope, slope, 0, size);
      }
      Rows.add(leaks[axis], 1.0 / frames, squares);
      Rows.add(leaks[axis], -1, meanSquares[axis]);
      Rows.setProduct(
          leaks[axis], leaks[axis], weighting.weights(weighting.patterns().length), 0, size);
    }
    inverseCurvatures = new float[weighting.patterns().length + 1][];
    workspace.forEach(
        inverseCurvatures.length,
        k -> inverseCurvatures[k] = inverseCurvature(k, meanSquares, leaks));
  }

  /**
   * Approximates the inverse diagonal of the normal equations, for motion that follows one pattern.
   * The mean gradient keeps such motion in its pattern, and the rest spreads it over the others.
   */
  private float[] inverseCurvature(int pattern, float[][] meanSquares, float[][] leaks) {
    float[][] squares = new float[Grid.AXES][];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      squares[axis] = leaks[axis].clone();
      Rows.addProduct(
          squares[axis], meanSquares[axis], weighting.weights(pattern), 0, squares[axis].length);
    }
    double bending =
        pattern < weighting.patterns().length
            ? stiffness.curvature(weighting.patterns()[pattern])
            : stiffness.meanCurvature();
    float[] diagonal = field.curvature(squares);
    for (int p = 0; p < diagonal.length; p++) {
      double sum = diagonal[p] + bending;
      diagonal[p] = sum > Float.MIN_NORMAL ? (float) (1 / sum) : 0;
    }
    return diagonal;
  }

  /** Gives each frame's step, of mean zero, from the motion so far. It uses up the series. */
  float[][] solve(float[][] centred, int mostSweeps) {
    float[][] residual = gradient(centred);
    float[][] step = new float[frames][centred[0].length];
    float[][] direction = preconditioned(residual);
    double size = dot(residual, direction);
    double enough = TOLERANCE * TOLERANCE * size;
    for (int sweep = 0; sweep < mostSweeps && size > enough; sweep++) {
      float[][] along = direction;
      workspace.forEach(
          frames, t -> field.change(along[t], series.gradients[t], series.changes[t]));
      float[][] response = gradient(along);
      double curvature = dot(along, response);
      if (!(curvature > 0)) {
        break;
      }
      add(step, -size / curvature, along);
      add(residual, -size / curvature, response);
      direction = preconditioned(residual);
      double left = dot(residual, direction);
      add(direction, left / size, along);
      size = left;
    }
    return step;
  }

  /** The cost's gradient, for the changes that the series holds and for these parameters. */
  private float[][] gradient(float[][] parameters) {
    weighting.apply(series.changes);
    float[][] gradient = new float[frames][];
    workspace.forEach(
        frames, t -> gradient[t] = field.pull(series.changes[t], series.gradients[t]));
    stiffness.addGradient(parameters, gradient);
    Rows.centre(gradient);
    return gradient;
  }

  private float[][] preconditioned(float[][] residual) {
    float[][] patterns = weighting.patterns();
    int size = residual[0].length;
    float[] ofRest = inverseCurvatures[patterns.length];
    float[][] scores = new float[patterns.length][size];
    for (int k = 0; k < scores.length; k++) {
      Rows.addAll(scores[k], patterns[k], residual, 0, 0, size);
      float[] excess = inverseCurvatures[k].clone();
      Rows.add(excess, -1, ofRest);
      Rows.setProduct(scores[k], scores[k], excess, 0, size);
    }
    float[][] scaled = new float[frames][size];
    for (int t = 0; t < frames; t++) {
      Rows.setProduct(scaled[t], residual[t], ofRest, 0, size);
      Rows.addAll(scaled[t], weighting.byFrame()[t], scores, 0, 0, size);
    }
    return scaled;
  }

  private static double dot(float[][] a, float[][] b) {
    double sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += Rows.dot(a[t], b[t]);
    }
    return sum;
  }

  private static void add(float[][] target, double factor, float[][] rows) {
    for (int t = 0; t < target.length; t++) {
      Rows.add(target[t], factor, rows[t]);
    }
  }
}
