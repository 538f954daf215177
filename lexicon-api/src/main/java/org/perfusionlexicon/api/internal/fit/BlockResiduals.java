package org.perfusionlexicon.api.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Status;

/** The residuals of a block's voxels, one for each data point, as a function of the unknowns. */
public interface BlockResiduals {
  /** A cost function that may be able to give them. */
  interface Source {
    /** The residuals, unless the model has no such form or its settings differ by voxel. */
    Optional<BlockResiduals> residuals(Block block);
  }

  /** How many each voxel has. */
  int size();

  /** As {@link BlockFunction#starts}, for the unknowns alone. */
  List<double[][]> starts();

  /** As {@link BlockFunction#startsAtMinima}. */
  boolean startsAtMinima();

  /** As {@link BlockFunction#linearize}. */
  Optional<Products> linearize(double[][] unknowns, double[] roots);

  /** As {@link BlockFunction#judge}. */
  void judge(double[][] unknowns, ObjIntConsumer<Status> doubts);
}
