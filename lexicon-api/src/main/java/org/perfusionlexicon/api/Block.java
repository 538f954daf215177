package org.perfusionlexicon.api;

import java.util.Optional;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;

/**
 * Some voxels that a process computes together. It can reach each by itself, or all at once as
 * <em>rows</em>: {@code rows[k][voxel]} is the k-th coherent number of that voxel's value, be that
 * a curve's sample, a member of named numbers, or a matrix's entry, counted row after row. A row
 * may be longer than the block. Keep neither the block nor its rows beyond the call.
 */
public interface Block {
  /** The number of voxels; at least one. */
  int size();

  /** The inputs of one voxel, counted from 0. */
  Inputs in(int voxel);

  /**
   * The outputs of one voxel. A voxel that is given any result here must be given all, and its
   * place in the rows is then passed over.
   */
  Outputs out(int voxel);

  /** Gives a view of this block's voxels and outputs whose inputs are those of a bound method. */
  Block method(MethodPort<?> port);

  /** The result of a memo, unless it differs by voxel. */
  <T> Optional<T> common(Memo<T> memo);

  /**
   * The numbers at a port, which must not be changed. There are none if the port is unbound, holds
   * no numbers, or holds values of different shapes. Curves always have one shape.
   */
  Optional<double[][]> rows(In<?> port);

  /** Sets one number for each voxel. Here and below the arrays are kept: do not change them. */
  void set(Out<? super Scalar> port, double[] row);

  /** Sets a list, curve or matrix for each voxel, with the shape and grid of an example. */
  <T extends Value> void set(Out<T> port, T example, double[][] rows);

  /** Sets named numbers for each voxel, in the order of the specialized port's members. */
  void setMembers(Out<Parameters> port, double[][] rows);

  /** Reports on one voxel, as {@link Outputs#flag} does. */
  void flag(int voxel, Status status);

  /** Raises a flag on one voxel, as {@link Outputs#raise} does. */
  default void raise(int voxel, Flag flag) {
    flag(voxel, flag.status());
  }
}
