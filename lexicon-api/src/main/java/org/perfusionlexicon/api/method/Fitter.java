package org.perfusionlexicon.api.method;

import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;

/**
 * What turns an {@link Optimizer}'s search into fits: starts, bounds, weights, errors and status.
 * {@code lexicon-optimize} binds the one implementation, and a plug-in need not touch it.
 */
public interface Fitter {
  /** The engine's {@link Setup}, which hands an optimizer the fitter that Guice has bound. */
  interface Source {
    /** The installed fitter. */
    Fitter fitter();
  }

  /** One thread's fits for one use of an optimizer. */
  interface Fits {
    /** Fits one voxel. */
    void run(Inputs in, Outputs out);

    /** Fits a block of voxels that share the optimizer's settings. */
    void runBlock(Block block);
  }

  /** An optimizer's signature, with the members, bounds and units that follow from its cost. */
  Signature specialize(Signature general, Setup setup);

  /** Reads an optimizer's settings, for one thread. */
  Fits prepare(Inputs in, Optimizer.Search search);
}
