package org.perfusionlexicon.api.internal;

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
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;

/** The inputs of one node for one voxel. */
record Cursor(Station station, int position, @Nullable Handover handed) implements Inputs {
  /** The values that processes above have handed down, nearest first. */
  record Handover(String name, Value value, @Nullable Handover earlier) {}

  private @Nullable Value lookUp(In<?> port, boolean gridOnly) {
    Station.Feed feed = station.feed(port.name());
    for (Handover next = handed; next != null; next = next.earlier()) {
      if (next.name().equals(feed == null ? port.name() : feed.name())) {
        station.worker.sawVoxel();
        return next.value();
      }
    }
    if (feed == null) {
      return null;
    }
    Wire wire = feed.wire();
    return feed.known() != null || wire == null
        ? feed.known()
        : station.worker.value(wire, position, gridOnly);
  }

  @Override
  public <T extends Value> T get(In<T> port) {
    Value value = lookUp(port, false);
    if (value == null) {
      throw new IllegalStateException(
          station.node.signature().code() + " has no value at '" + port.name() + "'");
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
    Station inner = station.method(port);
    // The binder has held the process to the port's role.
    @SuppressWarnings("unchecked")
    R process = (R) inner.node.process();
    return new Bound<>(process, new Cursor(inner, position, handed));
  }

  @Override
  public <T> T get(Memo<T> memo) {
    return station.worker.recall(station.cell(memo), memo, this);
  }

  @Override
  public Setup setup() {
    return station.node;
  }

  private record Bound<R extends Process>(R process, Cursor inputs) implements Method<R> {
    @Override
    public Method<R> with(String port, Value value) {
      return new Bound<>(
          process,
          new Cursor(inputs.station, inputs.position, new Handover(port, value, inputs.handed)));
    }

    @Override
    public Results run() {
      return run(inputs.station.node.layout());
    }

    @Override
    public Results run(Quantity... wanted) {
      return run(inputs.station.node.layout().wanting(wanted));
    }

    private Results run(Layout layout) {
      Sink out = new Sink(layout, inputs.station.worker.remarks());
      process.run(inputs, out);
      return out.finish();
    }
  }
}
