package org.perfusionlexicon.motion.internal.estimate;

import java.util.Arrays;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.numerics.Cholesky;
import org.perfusionlexicon.numerics.Lanes;

/**
 * The penalty on bending. It is set for each temporal mode of the motion itself, as the inverse of
 * the mode's mean squared strain plus a slack. So breathing stays free, and the modes without
 * motion become too stiff to follow noise or contrast.
 */
final class Stiffness {
  private static final double STRENGTH = 0.8;

  private final MotionModel model;
  private final Workspace workspace;
  private final float[][] matrix;
  private final double perParameter;

  /** Takes the motion so far, by frame and with its mean taken out, and the slack as a strain. */
  Stiffness(MotionModel model, float[][] centred, double slack, Workspace workspace) {
    this.model = model;
    this.workspace = workspace;
    float[][] strains = new float[centred.length][];
    Arrays.setAll(strains, t -> model.differences(centred[t]));
    matrix = strains[0].length == 0 ? new float[0][] : inverse(strains, slack);
    float[] one = new float[model.size()];
    one[0] = 1;
    float[] ofCorner = model.differences(one);
    // A knot has twice the neighbours of the first, which is in a corner.
    perParameter = 2 * Rows.dot(ofCorner, ofCorner);
  }

  private float[][] inverse(float[][] strains, double slack) {
    int frames = strains.length;
    Cholesky covariance = new Cholesky(frames);
    workspace.forEach(
        frames,
        t -> {
          for (int s = 0; s <= t; s++) {
            double product = Rows.dot(strains[t], strains[s]) / strains[t].length;
            covariance.put(t, s, product + (s == t ? slack * slack : 0));
          }
        });
    if (!covariance.factor(frames, 0)) {
      throw new InputException(
          "no smooth motion explains the series. Check that its frames show the same anatomy.");
    }
    float[][] inverse = new float[frames][frames];
    workspace.forEach(
        frames,
        t -> {
          double[] column = new double[frames];
          column[t] = STRENGTH * model.freedomPerDifference();
          covariance.solve(column);
          Lanes.narrow(column, 0, inverse[t], 0, frames);
        });
    return inverse;
  }

  /** Adds the penalty's gradient at some parameters to a sum, by frame. */
  void addGradient(float[][] parameters, float[][] sum) {
    float[][] bent = new float[matrix.length][];
    workspace.forEach(
        bent.length, t -> bent[t] = model.fromDifferences(model.differences(parameters[t])));
    workspace.forEach(bent.length, t -> Rows.addAll(sum[t], matrix[t], bent, 0, 0, model.size()));
  }

  /** The penalty's curvature for one parameter that follows a pattern over the frames. */
  double curvature(float[] pattern) {
    double sum = 0;
    for (int t = 0; t < matrix.length; t++) {
      sum += pattern[t] * Rows.dot(matrix[t], pattern);
    }
    return perParameter * sum;
  }

  /** The penalty's mean curvature for one parameter of one frame. */
  double meanCurvature() {
    double sum = 0;
    for (int t = 0; t < matrix.length; t++) {
      sum += matrix[t][t] / matrix.length;
    }
    return perParameter * sum;
  }
}
