package org.perfusionlexicon.api;

import java.util.Optional;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;

/** The inputs of one voxel, already checked against their ports. Do not keep it beyond the call. */
public interface Inputs {
  /** The value of a bound port. */
  <T extends Value> T get(In<T> port);

  /** The value of a port that may be unbound. */
  <T extends Value> Optional<T> find(In<T> port);

  /** The coherent number at a scalar port. */
  default double number(In<Scalar> port) {
    return get(port).value();
  }

  /** The whole number at a scalar port. */
  default int integer(In<Scalar> port) {
    return (int) get(port).value();
  }

  /** The words at a text port. */
  default String text(In<Text> port) {
    return get(port).text();
  }

  /**
   * The grid of the curve at a port. All voxels share it, so a {@link Memo} that reads it is kept.
   */
  Vector grid(In<? extends Samples> port);

  /** A bound method, with its own inputs for this voxel. */
  <R extends Process> Method<R> method(MethodPort<R> port);

  /** The result of a memo, computed now unless it is kept from an earlier voxel. */
  <T> T get(Memo<T> memo);

  /** How the process is bound. Asking it is slow; in a loop over voxels, ask through a memo. */
  Setup setup();

  /** The threads and the temporary space that a whole-image process may use. */
  default Workspace workspace() {
    throw new UnsupportedOperationException("only the executor's inputs have a workspace");
  }
}
