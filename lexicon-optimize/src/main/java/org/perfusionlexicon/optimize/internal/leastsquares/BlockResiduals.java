package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.support.BlockFunction;
import org.perfusionlexicon.support.FindsMinima;
import org.perfusionlexicon.support.FitConstraints;
import org.perfusionlexicon.support.NormalEquations;
import org.perfusionlexicon.support.RowJacobian;

/** The residuals of a block's voxels, one for each data point, as a function of the unknowns. */
public interface BlockResiduals {
  /** A cost function that may be able to give them. */
  interface Source {
    /** The residuals, unless the model has no such form or its settings differ by voxel. */
    Optional<BlockResiduals> residuals(Block block);
  }

  /** How many each voxel has. */
  int size();

  /** Gives the rows of {@link BlockFunction#starts} that belong to the unknowns. */
  List<double[][]> starts();

  /** Tells whether the model searches for the minima by itself; see {@link FindsMinima}. */
  boolean findsMinima(FitConstraints constraints);

  /** If it does, gives starts that heed the constraints. */
  List<double[][]> minima(FitConstraints constraints);

  /** Tells whether most starts are minima already; see {@link BlockFunction#startsAtMinima}. */
  boolean startsAtMinima();

  /** Gives each voxel's normal equations at a point; see {@link BlockFunction#linearize}. */
  Optional<NormalEquations> linearize(double[][] unknowns, double[] roots);

  /** Tells of each voxel whose fitted unknowns cannot be right together. */
  void judge(double[][] unknowns, ObjIntConsumer<Status> doubts);

  /** Gives the residuals and their derivatives at a point; see {@link BlockFunction#jacobian}. */
  Optional<RowJacobian> jacobian(double[][] unknowns);
}
