package org.perfusionlexicon.support;

import java.util.Optional;
import java.util.function.BiPredicate;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Setup;

/** A process of one output that knows its derivatives, so that errors pass it without a rerun. */
public interface Differentiable {
  /**
   * Gives the derivatives by one value, or none if it has no form for them. Row k links sample k of
   * the output to sample k of the value, and either may be a single number. An empty row is zero.
   *
   * @param takes whether a port of this process, or of one beneath it, takes that value
   */
  Optional<double[][]> slopes(Block block, BiPredicate<Setup, In<?>> takes);
}
