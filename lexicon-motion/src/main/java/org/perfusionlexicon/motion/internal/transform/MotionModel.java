package org.perfusionlexicon.motion.internal.transform;

import org.perfusionlexicon.motion.internal.volume.Grid;

/**
 * A kind of motion. A frame's parameters say where, in that frame, each point of the first frame's
 * anatomy is found. All zeros stand for no motion.
 */
public interface MotionModel {
  /** The grid of the image that moves. */
  Grid image();

  /** The number of parameters of a frame. */
  int size();

  /** Gives the model on some points. */
  Field on(Grid points);

  /** Gives the parameters after a small further step. */
  float[] stepped(float[] parameters, float[] step);

  /** Roughly how far a step moves any point of the image at most, in mm. */
  double reach(float[] step);

  /**
   * Gives the differences between neighbouring parameters, which a smooth motion keeps small. A
   * model that cannot bend has none.
   */
  float[] differences(float[] parameters);

  /** The share of the differences that the image can determine. */
  double freedomPerDifference();

  /** Applies the transpose of {@link #differences}. */
  float[] fromDifferences(float[] differences);

  /** A model on some points. Positions, shifts and gradients are rows over the points, by axis. */
  interface Field {
    /** Gives where each point is found. */
    float[][] positions(float[] parameters);

    /** Fills in the change of an image with this gradient that a small step causes. */
    void change(float[] step, float[][] gradient, float[] change);

    /** Applies the transpose of {@link #change}. */
    float[] pull(float[] residual, float[][] gradient);

    /** Gives the diagonal of the normal equations, from each axis's weighted squared gradient. */
    float[] curvature(float[][] squares);
  }
}
