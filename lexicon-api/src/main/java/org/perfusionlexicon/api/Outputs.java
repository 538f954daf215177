package org.perfusionlexicon.api;

import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;

/** Receives the results of one voxel. Numbers are coherent; the port's unit is attached for you. */
public interface Outputs {
  /** Whether anything uses this output. One that is costly may be skipped if not. */
  boolean wants(Out<?> port);

  /** Sets an output. One that the specialized signature lacks is passed over. */
  <T extends Value> void set(Out<T> port, T value);

  /** Sets one number. */
  void set(Out<Scalar> port, double coherent);

  /** Sets a curve. The array is kept: do not change it. */
  void set(Out<Curve> port, double[] coherent, Vector grid);

  /** Sets named numbers, in the order of the specialized port's members. */
  void setMembers(Out<Parameters> port, double... coherent);

  /** Reports on this voxel. After a failure no output need be set. */
  void flag(Status status);

  /** Raises a flag on this voxel, and adds the flag's status to the voxel's. */
  default void raise(Flag flag) {
    flag(flag.status());
  }

  /** Takes on a method's status and flags, and tells whether its results can be used. */
  default boolean inherit(Results results) {
    for (Flag flag : results.flags()) {
      raise(flag);
    }
    return !results.status().isFailure();
  }

  /** Warns the user once for the whole run, however many voxels say the same. */
  void warn(String message);

  /** Records a fact about what was done, such as a resampling, with the plan. */
  void note(String message);

  /** Counts voxels that were computed in one of several ways, for {@code --debug} to print. */
  default void countPath(String path, int voxels) {}
}
