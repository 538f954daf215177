package org.perfusionlexicon.engine.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.BlockStatus;
import org.perfusionlexicon.engine.block.BlockValues;

/**
 * The values of some voxels after a fused pass. They last until that thread's next block.
 *
 * @param columns by slot, for the slots that the pass needed
 */
@SuppressWarnings("ArrayRecordComponent") // The pass fills the arrays, and nothing compares blocks.
record EvaluatedBlock(@Nullable BlockValues[] columns, BlockStatus status) {
  /** The values of a wire's slot. Those of a voxel that failed are not to be used. */
  BlockValues column(Wire wire) {
    return Objects.requireNonNull(columns[wire.slot()]);
  }

  /** The value of a wire at a position in the block, unless that voxel failed. */
  @Nullable Value get(Wire wire, int position) {
    return status.get(position).isFailure() ? null : column(wire).get(position, wire.member());
  }

  /** The rows of a wire, if its step gave rows. */
  double @Nullable [][] rowsAtHand(Wire wire) {
    return column(wire).hasRows() ? column(wire).rows(wire.member()) : null;
  }
}
