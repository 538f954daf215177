package org.perfusionlexicon.support;

import java.util.function.IntFunction;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;

/** A block that can run one of its process's methods on all of its voxels at once. */
public interface MethodBlocks {
  /** Runs a method for the outputs of some quantities, and gives each voxel's results. */
  IntFunction<Results> runMethod(MethodPort<?> port, Quantity... wanted);
}
