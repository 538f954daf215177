package org.perfusionlexicon.engine.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.OutputLayout;
import org.perfusionlexicon.numerics.Lanes;

/** Takes the outputs of a block, as rows or voxel by voxel, and then serves them as columns. */
public final class BlockOutputs {
  private static final Scalar MISSING = Scalar.of(Double.NaN);

  /** The number of voxels that run. */
  final int size;

  private final OutputLayout layout;
  private final Remarks remarks;
  private final BlockStatus status;
  private final BitSet skipped;
  private final RunningVoxels running;
  private final @Nullable VoxelOutputs[] sinks;
  private final VoxelOutputs examples;
  private final double[] @Nullable [][] rows;

  /** The voxels that have sinks; after finishing, those of them that hold results. */
  private final int[] singled;

  private int singles;

  /** This is the thread that ran the block, which lends the rows of its columns. */
  private @Nullable ThreadContext lender;

  /**
   * Starts with nothing set.
   *
   * @param status of each voxel of the block, to which flags are added
   * @param skipped the voxels that are not to run
   */
  public BlockOutputs(OutputLayout layout, Remarks remarks, BlockStatus status, BitSet skipped) {
    this.layout = layout;
    this.remarks = remarks;
    this.status = status;
    this.skipped = skipped;
    running = new RunningVoxels(skipped, status.size());
    size = running.size();
    sinks = new VoxelOutputs[size];
    singled = new int[size];
    examples = new VoxelOutputs(layout, remarks);
    rows = new double[layout.size()][][];
  }

  /** Runs a node, and checks that each voxel either failed or was given all that is wanted. */
  public void run(ThreadContext thread, Node node) {
    lender = thread;
    if (size > 0) {
      node.process().runBlock(block(thread, node));
    }
    boolean whole = true;
    for (int port = 0; port < rows.length; port++) {
      whole &= !layout.isWanted(port) || rows[port] != null;
    }
    for (int i = 0; !whole && singles < size && i < size; i++) {
      of(i);
    }
    finishSingles(whole);
  }

  /** Runs a method of this block's process on the same voxels, and gives each one's results. */
  IntFunction<Results> runBeneath(ThreadContext thread, Node method, OutputLayout wanted) {
    BlockStatus statuses = new BlockStatus(status.size());
    BlockOutputs own = new BlockOutputs(wanted, remarks, statuses, skipped);
    own.run(thread, method);
    @Nullable BlockValues[] columns = new BlockValues[wanted.size()];
    Arrays.setAll(columns, port -> wanted.isWanted(port) ? own.column(port) : null);
    return voxel -> new BlockResults(wanted, columns, statuses, position(voxel));
  }

  private void finishSingles(boolean haveRows) {
    int kept = 0;
    for (int s = 0; s < singles; s++) {
      int voxel = singled[s];
      VoxelOutputs sink = of(voxel);
      for (int f = 0; f < sink.flags().size(); f++) {
        raise(voxel, sink.flags().get(f));
      }
      if (!status.get(position(voxel)).isFailure() && !(haveRows && sink.isEmpty())) {
        sink.finish();
        singled[kept++] = voxel;
      }
    }
    singles = kept;
  }

  int position(int voxel) {
    return running.position(voxel);
  }

  /** The rows of the voxels that run, from those of all. */
  double[][] running(double[][] all, ThreadContext thread) {
    return running.pick(all, thread);
  }

  VoxelOutputs of(int voxel) {
    VoxelOutputs sink = sinks[voxel];
    if (sink == null) {
      sink = new VoxelOutputs(layout, remarks);
      sinks[voxel] = sink;
      singled[singles++] = voxel;
    }
    return sink;
  }

  void raise(int voxel, Flag flag) {
    status.raise(position(voxel), flag);
  }

  void flag(int voxel, Status later) {
    status.flag(position(voxel), later);
  }

  <T extends Value> void set(Out<T> port, T example, double[][] numbers) {
    int index = layout.indexOf(port.name());
    if (index < 0) {
      return;
    }
    examples.set(port, example);
    int count = Numbers.count(Objects.requireNonNull(examples.at(index)));
    if (numbers.length != count) {
      throw new IllegalStateException(
          "the output '" + port.name() + "' needs " + count + " rows, not " + numbers.length);
    }
    rows[index] = numbers;
  }

  /**
   * An output for every voxel of the block. One that did not run has NaN for a number, and nothing
   * for any other type. What a voxel that failed has is not to be used.
   */
  public BlockValues column(int port) {
    boolean number = layout.slot(port).port().type() == Scalar.class;
    double[][] given = rows[port];
    Value example = examples.at(port);
    BlockValues column = null;
    if (given != null && example != null) {
      // Voxels are merged into a copy, since the rows may also be an input's or another output's.
      double[][] all =
          singles == 0 && skipped.isEmpty()
              ? given
              : running.spread(given, Objects.requireNonNull(lender));
      column = BlockValues.of(example, all, status.size());
      if (!number) {
        BitSet absent = status.failed();
        absent.or(skipped);
        column.leaveOut(absent);
      }
      if (mergeSingles(port, example, all)) {
        return column;
      }
    }
    @Nullable Value[] values = new Value[status.size()];
    if (column != null) {
      Arrays.setAll(values, column::get);
    } else if (number) {
      Arrays.fill(values, MISSING);
    }
    copySingles(port, values);
    return BlockValues.of(values);
  }

  /** Writes the voxels that were set singly into the rows, and tells whether all fit there. */
  private boolean mergeSingles(int port, Value example, double[][] all) {
    double[] numbers = new double[all.length];
    for (int s = 0; s < singles; s++) {
      Value value = of(singled[s]).at(port);
      if (value == null || !Numbers.areAlike(example, value)) {
        return false;
      }
      Numbers.copy(value, numbers);
      Lanes.put(all, position(singled[s]), numbers);
    }
    return true;
  }

  private void copySingles(int port, @Nullable Value[] values) {
    for (int s = 0; s < singles; s++) {
      values[position(singled[s])] = of(singled[s]).at(port);
    }
  }

  /** Gives a node's view of the voxels that run. */
  public Block block(ThreadContext thread, Node node) {
    return new BlockInputs(thread.ports(node), this);
  }
}
