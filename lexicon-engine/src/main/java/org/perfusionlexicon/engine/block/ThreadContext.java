package org.perfusionlexicon.engine.block;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.MemoCell;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.SerialWorkspace;

/** One thread's view of the values of a block of voxels, and its memos. */
public final class ThreadContext {
  private final Remarks remarks;
  private final Map<Node, NodeInputs> portsByNode = new HashMap<>();
  private @Nullable Value[] constants = new Value[0];
  private @Nullable BlockValues[] columns = new BlockValues[0];
  private Map<List<Integer>, Value> images = Map.of();
  private @Nullable RowPool pool;
  private int changedSlot = -1;
  private Workspace workspace = new SerialWorkspace();
  private boolean whole;
  private boolean sawVoxel;

  /** Starts with no values. */
  public ThreadContext(Remarks remarks) {
    this.remarks = remarks;
  }

  /** Makes a context for a trial in which a value that all voxels share is not the plan's. */
  public static ThreadContext forChanged(int slot) {
    ThreadContext trial = new ThreadContext(new Remarks());
    trial.changedSlot = slot;
    return trial;
  }

  /** Gives a wire's value if it was known before the run, and still holds. */
  @Nullable Value literal(Wire wire) {
    return wire.slot() == changedSlot ? null : wire.literal();
  }

  /** Tells whether the memos of other threads hold here too. */
  boolean sharesMemos() {
    return changedSlot < 0;
  }

  /** Sets the values by slot: a column, where a slot has one, else the constant. */
  public void use(@Nullable Value[] slotConstants, @Nullable BlockValues[] slotColumns) {
    constants = slotConstants;
    columns = slotColumns;
  }

  /** Sets the images that a whole-image step sees, by slot and member. */
  public void useWhole(Map<List<Integer>, Value> bySlotAndMember) {
    images = bySlotAndMember;
    whole = !images.isEmpty();
  }

  /** Sets the threads and the space that a step may use which runs once. */
  public void useWorkspace(Workspace lent) {
    workspace = lent;
  }

  /** Sets where the steps borrow their rows. The caller renews the pool for each block. */
  public void usePool(RowPool lent) {
    pool = lent;
  }

  /** Gives rows for up to n voxels, which hold any numbers and last until the next block. */
  double[][] borrow(int count, int n) {
    return pool != null && n <= pool.voxels() ? pool.takeUncleared(count) : Lanes.rows(count, n);
  }

  /**
   * Gives a node's view of all voxels of a block, whose outputs are dropped. Voxels without values
   * come along, since that costs less than closing up the rows, and read another voxel's inputs.
   */
  public Block wholeBlock(Node node, int count, BitSet valueless) {
    return new BlockInputs(
        ports(node),
        new BlockOutputs(node.layout(), new Remarks(), new BlockStatus(count), new BitSet()),
        valueless);
  }

  Workspace workspace() {
    return workspace;
  }

  /** The inputs of a node that runs once. */
  public Inputs inputs(Node node) {
    return inputs(node, 0);
  }

  /** Gives the inputs of a node for the voxel at a position in the block. */
  public Inputs inputs(Node node, int position) {
    return new VoxelInputs(ports(node), position, null);
  }

  NodeInputs ports(Node node) {
    NodeInputs ports = portsByNode.get(node);
    if (ports == null) {
      ports = new NodeInputs(this, node);
      portsByNode.put(node, ports);
    }
    return ports;
  }

  Remarks remarks() {
    return remarks;
  }

  /** Notes that something has been read which may differ by voxel. */
  void sawVoxel() {
    sawVoxel = true;
  }

  /** The values of a wire's slot, if they differ by voxel. */
  @Nullable BlockValues column(Wire wire) {
    return columns[wire.slot()];
  }

  @Nullable Value value(Wire wire, int position, boolean gridOnly) {
    Value image = whole ? images.get(List.of(wire.slot(), wire.member())) : null;
    if (image != null) {
      return image;
    }
    BlockValues column = column(wire);
    sawVoxel |= column != null && !gridOnly;
    Value value = column == null ? constants[wire.slot()] : column.get(position);
    return wire.member() >= 0 && value instanceof Parameters named
        ? named.values().get(wire.member())
        : value;
  }

  @SuppressWarnings("unchecked") // A cell only ever holds its own memo's result.
  <T> T recall(MemoCell cell, Memo<T> memo, Inputs in) {
    Object kept = cell.kept;
    return kept != null ? (T) kept : compute(cell, memo, in);
  }

  @SuppressWarnings("unchecked") // Likewise.
  private <T> T compute(MemoCell cell, Memo<T> memo, Inputs in) {
    if (cell.varies) {
      sawVoxel = true;
      return memo.compute(in);
    }
    synchronized (cell) {
      Object kept = cell.kept;
      if (kept != null) {
        return (T) kept;
      }
      boolean before = sawVoxel;
      sawVoxel = false;
      T result = memo.compute(in);
      cell.varies = sawVoxel;
      cell.kept = sawVoxel ? null : result;
      sawVoxel |= before;
      return result;
    }
  }
}
