package org.perfusionlexicon.motion.internal.transform;

import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.numerics.Lanes;

/** The motion of a series: a model, and its parameters for each frame. */
public final class Motion {
  private final MotionModel model;
  private final float[][] parameters;

  /** Takes the parameters by frame, and keeps the arrays. */
  public Motion(MotionModel model, float[][] parameters) {
    this.model = model;
    this.parameters = parameters;
  }

  /** Reads what {@link #toMatrix} gave for an image on the same grid. */
  public static Motion of(Matrix matrix, Grid image) {
    double knotSpacing = matrix.rows() == 0 ? 0 : matrix.get(0, 0);
    MotionModel model =
        knotSpacing >= image.finestSpacing()
            ? new SplineModel(image, knotSpacing)
            : new RigidModel(image);
    if (matrix.columns() != model.size() + 1) {
      throw new InputException(
          "the transforms were not found on this image's grid. Give those that a motion"
              + " correction of the same study gave.");
    }
    float[][] parameters = new float[matrix.rows()][model.size()];
    for (int frame = 0; frame < parameters.length; frame++) {
      for (int p = 0; p < model.size(); p++) {
        parameters[frame][p] = (float) matrix.get(frame, p + 1);
      }
    }
    return new Motion(model, parameters);
  }

  /** Gives a row for each frame: the knots' spacing, or 0 if rigid, and then the parameters. */
  public Matrix toMatrix() {
    int columns = model.size() + 1;
    double[] entries = new double[frames() * columns];
    for (int frame = 0; frame < frames(); frame++) {
      entries[frame * columns] = model instanceof SplineModel spline ? spline.knotSpacing() : 0;
      Lanes.widen(parameters[frame], 0, entries, frame * columns + 1, model.size());
    }
    return Matrix.adopt(frames(), columns, entries, Unit.UNSTATED);
  }

  /** The kind of motion. */
  public MotionModel model() {
    return model;
  }

  /** The number of frames. */
  public int frames() {
    return parameters.length;
  }

  /** A frame's parameters. Do not change them. */
  public float[] parameters(int frame) {
    return parameters[frame];
  }

  /** Whether a frame has not moved at all, as the first has not. */
  public boolean isStill(int frame) {
    return Rows.dot(parameters[frame], parameters[frame]) == 0;
  }
}
