package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.List;
import org.perfusionlexicon.support.FindsMinima;
import org.perfusionlexicon.support.FitConstraints;

/**
 * One voxel's residuals, whose model may search for the minimum by itself; see {@link FindsMinima}.
 */
public interface MinimaOfModel {
  /** Whether it does. */
  boolean findsMinima(FitConstraints constraints);

  /** Gives one voxel's starts, which heed the constraints. */
  List<double[]> minima(FitConstraints constraints);
}
