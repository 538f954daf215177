package org.perfusionlexicon.api;

import org.perfusionlexicon.api.value.Value;

/**
 * A process bound to a method port, with its inputs for one voxel. Use it through its role, or run
 * it.
 */
public interface Method<R extends Process> {
  /** The process, in its role. */
  R process();

  /** Gives the method's inputs, to pass to the methods of its role. */
  Inputs inputs();

  /** Gives a copy of this method, with a value at every port of that name in it and beneath it. */
  Method<R> with(String port, Value value);

  /** Runs it, for all its outputs. */
  Results run();

  /**
   * Runs it for the outputs that have, or have a member of, these quantities; others may be absent.
   */
  Results run(Quantity... wanted);
}
