package org.perfusionlexicon.engine.block;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.OutputLayout;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;

/** The inputs of one node for one voxel. */
record VoxelInputs(NodeInputs ports, int position, @Nullable Handover handed) implements Inputs {
  /** The values that processes above have handed down, nearest first. */
  record Handover(String name, Value value, @Nullable Handover earlier) {}

  private @Nullable Value lookUp(In<?> port, boolean gridOnly) {
    NodeInputs.PortSource source = ports.source(port.name());
    for (Handover next = handed; next != null; next = next.earlier()) {
      if (next.name().equals(source == null ? port.name() : source.name())) {
        ports.thread.sawVoxel();
        return next.value();
      }
    }
    if (source == null) {
      return null;
    }
    NodeInputs model = source.method();
    if (model != null) {
      return prediction(model, port);
    }
    Wire wire = source.wire();
    return source.known() != null || wire == null
        ? source.known()
        : ports.thread.value(wire, position, gridOnly);
  }

  /** Runs the model that a port holds. What fails, or lies outside the port's range, is NaN. */
  private Value prediction(NodeInputs model, In<?> port) {
    Results results =
        new Bound<>(model.node.process(), new VoxelInputs(model, position, handed)).run();
    if (results.status().isFailure()) {
      return Scalar.of(Double.NaN);
    }
    Samples predicted = (Samples) results.main();
    double[] values = predicted.toArray();
    In.Range valid = port.valid();
    Arrays.setAll(
        values,
        i -> values[i] < valid.lower() || values[i] > valid.upper() ? Double.NaN : values[i]);
    return predicted.withValues(values, predicted.unit());
  }

  @Override
  public <T extends Value> T get(In<T> port) {
    Value value = lookUp(port, false);
    if (value == null) {
      throw new IllegalStateException(
          ports.node.signature().code() + " has no value at '" + port.name() + "'");
    }
    return Shapes.reshape(value, port);
  }

  @Override
  public <T extends Value> Optional<T> find(In<T> port) {
    Value value = lookUp(port, false);
    return value == null ? Optional.empty() : Optional.of(Shapes.reshape(value, port));
  }

  @Override
  public Vector grid(In<? extends Samples> port) {
    return (lookUp(port, true) instanceof Curve curve ? curve : get(port.as(Curve.class))).grid();
  }

  @Override
  public <R extends Process> Method<R> method(MethodPort<R> port) {
    NodeInputs inner = ports.method(port);
    // The binder has held the process to the port's role.
    @SuppressWarnings("unchecked")
    R process = (R) inner.node.process();
    return new Bound<>(process, new VoxelInputs(inner, position, handed));
  }

  @Override
  public <T> T get(Memo<T> memo) {
    return ports.thread.recall(ports.cell(memo), memo, this);
  }

  @Override
  public Setup setup() {
    return ports.node;
  }

  @Override
  public Workspace workspace() {
    return ports.thread.workspace();
  }

  private record Bound<R extends Process>(R process, VoxelInputs inputs) implements Method<R> {
    @Override
    public Method<R> with(String port, Value value) {
      return new Bound<>(
          process,
          new VoxelInputs(inputs.ports, inputs.position, new Handover(port, value, inputs.handed)));
    }

    @Override
    public Results run() {
      return run(inputs.ports.node.layout());
    }

    @Override
    public Results run(Quantity... wanted) {
      return run(inputs.ports.node.layout().wanting(wanted));
    }

    private Results run(OutputLayout layout) {
      VoxelOutputs out = new VoxelOutputs(layout, inputs.ports.thread.remarks());
      process.run(inputs, out);
      return out.finish();
    }
  }
}
