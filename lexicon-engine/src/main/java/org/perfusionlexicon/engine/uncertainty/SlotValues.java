package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.block.BlockValues;
import org.perfusionlexicon.engine.block.Numbers;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.Lanes;

/**
 * The values of a block's voxels by slot, of which a copy can be changed for a trial.
 *
 * @param constants the values that all voxels share
 * @param columns the values that differ by voxel
 * @param skipped the voxels that have no result, whose numbers mean nothing
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record SlotValues(
    @Nullable Value[] constants, @Nullable BlockValues[] columns, int count, BitSet skipped) {

  boolean varies(int slot) {
    return columns[slot] != null;
  }

  /** Gives a slot's numbers as rows, even where all voxels share them. There may be no rows. */
  double[][] rows(int slot) {
    BlockValues column = columns[slot];
    if (column != null) {
      double[][] rows = column.rows();
      return rows == null ? new double[0][] : rows;
    }
    Value shared = example(slot);
    double[] numbers = new double[Numbers.count(shared)];
    Numbers.copy(shared, numbers);
    return Arrays.stream(numbers)
        .mapToObj(one -> Lanes.filled(one, count))
        .toArray(double[][]::new);
  }

  /** Gives a value of a slot's shape. A column has one once its rows have been asked for. */
  Value example(int slot) {
    BlockValues column = columns[slot];
    return Objects.requireNonNull(column == null ? constants[slot] : column.example());
  }

  /** Gives a copy with other numbers in one slot. A shared value takes the first voxel's. */
  SlotValues with(int slot, double[][] rows) {
    if (varies(slot)) {
      @Nullable BlockValues[] changed = columns.clone();
      changed[slot] = BlockValues.of(example(slot), rows, count);
      return new SlotValues(constants, changed, count, skipped);
    }
    @Nullable Value[] changed = constants.clone();
    changed[slot] = BlockValues.of(example(slot), rows, count).get(0);
    return new SlotValues(changed, columns, count, skipped);
  }

  /** Gives a block that holds one voxel so many times. */
  SlotValues repeating(int voxel, int times) {
    @Nullable BlockValues[] repeated = new BlockValues[columns.length];
    for (int slot = 0; slot < columns.length; slot++) {
      BlockValues column = columns[slot];
      if (column != null) {
        @Nullable Value[] copies = new Value[times];
        Arrays.fill(copies, column.get(voxel));
        repeated[slot] = BlockValues.of(copies);
      }
    }
    return new SlotValues(constants, repeated, times, new BitSet());
  }

  /** Lets a context read these values, and gives it back. */
  ThreadContext in(ThreadContext thread) {
    thread.use(constants, columns);
    return thread;
  }

  /** Gives a node's view of all the voxels, the skipped ones included. */
  Block block(Node node, ThreadContext thread) {
    return in(thread).wholeBlock(node, count, skipped);
  }
}
