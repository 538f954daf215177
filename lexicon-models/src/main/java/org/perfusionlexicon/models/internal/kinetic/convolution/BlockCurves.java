package org.perfusionlexicon.models.internal.kinetic.convolution;

/**
 * The curves of which a block's responses and their derivatives are weighted sums, at one time
 * after another. {@link BlockExponentials} lists them.
 */
interface BlockCurves {
  /**
   * Fills a row for each curve at the next time.
   *
   * @param kept whether the caller leaves those rows as they are until the next call
   */
  void fill(int time, double[][] rows, boolean kept);
}
