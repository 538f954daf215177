package org.perfusionlexicon.support;

/**
 * A model's function, or residuals, whose derivative by one unknown jumps at some of its values, as
 * that by a delay does where a sample of the input meets a frame. Exactly there, it gives the mean
 * of the two sides as its derivative.
 */
public interface PiecewiseSmooth {
  /**
   * Tells whether the point that was last differentiated is a corner.
   *
   * @param halfJump filled with the derivative above the corner less the mean
   * @return the index of the unknown that is on a corner, or -1
   */
  int corner(double[] halfJump);
}
