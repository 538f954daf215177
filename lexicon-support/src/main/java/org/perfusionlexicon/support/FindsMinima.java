package org.perfusionlexicon.support;

import java.util.List;
import org.perfusionlexicon.api.method.ModelFunction;

/**
 * A model's function that can search for a fit's minimum by itself, more cheaply than an optimizer.
 * Its answers are starts that heed the fit's constraints, and the optimizer still tests them.
 */
public interface FindsMinima {
  /** Whether it does so in this use of the model, and can within these bounds. */
  boolean findsMinima(double[] known, FitConstraints constraints);

  /**
   * Gives one curve's starts, in the form of {@link ModelFunction#starts}. These do not heed
   * weights, which may differ by voxel.
   */
  List<double[]> minima(double[] data, double[] known, FitConstraints constraints);

  /** Gives a block's starts, in the form of {@link BlockFunction#starts}. */
  List<double[][]> minima(double[][] data, int count, double[] known, FitConstraints constraints);
}
