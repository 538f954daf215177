package org.perfusionlexicon.support;

import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.value.Vector;

/** The residuals of a block's voxels at their unknowns, with the derivatives by those, in rows. */
public interface RowJacobian {
  /** A cost function that may be able to give them. */
  interface OfCost {
    /** Takes a row for each unknown. There is none if the model has no such form. */
    Optional<RowJacobian> jacobian(Block block, double[][] unknowns);
  }

  /** A model that can give them from its own inputs, even where those differ by voxel. */
  interface OfModel {
    /** Takes a row for each free parameter, and one for each point of the data's grid. */
    Optional<RowJacobian> jacobian(Block block, double[][] unknowns, Vector grid, double[][] data);
  }

  /** The number of residuals of each voxel. */
  int size();

  /** Fills in one residual, and its derivative by each unknown. Ask for each in turn, once. */
  void fill(int index, double[] residuals, double[][] derivatives);
}
