package org.perfusionlexicon.engine.block;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.MemoCell;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.support.MethodBlocks;
import org.perfusionlexicon.support.ScratchRows;

/**
 * The inputs of one node for the voxels of a block that are to run, and where their outputs go.
 *
 * @param valueless the voxels that read the inputs of the first other voxel
 */
record BlockInputs(NodeInputs ports, BlockOutputs sink, BitSet valueless)
    implements Block, ScratchRows, MethodBlocks {
  BlockInputs(NodeInputs ports, BlockOutputs sink) {
    this(ports, sink, new BitSet(0));
  }

  @Override
  public double[][] borrow(int count) {
    return ports.thread.borrow(count, size());
  }

  @Override
  public IntFunction<Results> runMethod(MethodPort<?> port, Quantity... wanted) {
    Node method = ports.method(port).node;
    return sink.runBeneath(ports.thread, method, method.layout().wanting(wanted));
  }

  @Override
  public int size() {
    return sink.size;
  }

  @Override
  public Inputs in(int voxel) {
    return new VoxelInputs(
        ports, sink.position(valueless.get(voxel) ? valueless.nextClearBit(0) : voxel), null);
  }

  @Override
  public Outputs out(int voxel) {
    return sink.of(voxel);
  }

  @Override
  public Block method(MethodPort<?> port) {
    return new BlockInputs(ports.method(port), sink, valueless);
  }

  @Override
  public <T> Optional<T> common(Memo<T> memo) {
    MemoCell cell = ports.cell(memo);
    T result = cell.varies ? null : in(0).get(memo);
    return cell.varies ? Optional.empty() : Optional.ofNullable(result);
  }

  @Override
  public Optional<double[][]> rows(In<?> port) {
    NodeInputs.PortSource source = ports.source(port.name());
    Wire wire = source == null || source.known() != null ? null : source.wire();
    BlockValues column = wire == null ? null : ports.thread.column(wire);
    if (wire != null && column != null && !Shapes.wantsGrid(port)) {
      // This refuses values that the port cannot take, of which rows would show nothing.
      Optional<?> unused = in(0).find(port);
      return Optional.ofNullable(column.rows(wire.member()))
          .map(all -> sink.running(all, ports.thread));
    }
    Value[] values = new Value[size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in(i).find(port).orElse(null);
    }
    return Optional.ofNullable(BlockValues.of(values).rows());
  }

  @Override
  public void set(Out<? super Scalar> port, double[] row) {
    sink.set(port, Scalar.of(0), new double[][] {row});
  }

  @Override
  public <T extends Value> void set(Out<T> port, T example, double[][] rows) {
    sink.set(port, example, rows);
  }

  @Override
  public void setMembers(Out<Parameters> port, double[][] rows) {
    sink.set(port, new Parameters(List.of(), List.of()), rows);
  }

  @Override
  public void flag(int voxel, Status status) {
    sink.flag(voxel, status);
  }

  @Override
  public void raise(int voxel, Flag flag) {
    sink.raise(voxel, flag);
  }
}
