package org.perfusionlexicon.api.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;

/**
 * A process with arguments, before it is bound. An argument is a {@link Value}, a {@link Wire}, a
 * nested call, or what a user would type: text, a number, a list or a map.
 *
 * <p>Tests run one directly: {@code Call.of(new Mean()).with("data", "[1, 2] mM").run()}.
 *
 * @param process a {@link Process}, or its code or notation
 */
public record Call(Object process, Place place, List<Argument> arguments) {
  /** A value for a port, which is addressed by name or Q-code. */
  public record Argument(String key, Object value, Place place, Binding.Origin origin) {
    /** One that the user chose, rather than a default restored from a record. */
    public Argument(String key, Object value, Place place) {
      this(key, value, place, Binding.Origin.GIVEN);
    }
  }

  /** Text that names a file, with where it was written, which is what the name is relative to. */
  public record Located(String text, Place place) {
    @Override
    public String toString() {
      return text;
    }
  }

  /**
   * A map that names no process: ports for the default method at a method port, and else a value.
   */
  public record Open(Supplier<Call> asMethod, Object asValue) {}

  /** In place of a nested call's process: the default method of the port it is bound to. */
  public static final String DEFAULT_METHOD = "";

  /** Copies the list. */
  public Call {
    arguments = List.copyOf(arguments);
  }

  /** A call of a process or of a code, with no arguments yet. */
  public static Call of(Object process) {
    return new Call(process, Place.NONE, List.of());
  }

  /** With one more argument, in place of any of that key. */
  public Call with(String key, Object value) {
    return new Call(
        process,
        place,
        Stream.concat(
                arguments.stream().filter(a -> !a.key().equals(key)),
                Stream.of(new Argument(key, value, place)))
            .toList());
  }

  /** Binds it, looking codes up among the modules on the class path. */
  public Node bind() {
    List<Problem> problems = new ArrayList<>();
    Optional<Node> node = new Binder(Installed.REGISTRY, Scope.EMPTY, problems::add).bind(this);
    if (!problems.isEmpty()) {
      throw new InputException(
          problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    }
    return node.orElseThrow();
  }

  /** Runs it once. */
  public Results run() {
    return run(new Remarks());
  }

  /** Runs it once, keeping its warnings and notes. */
  public Results run(Remarks remarks) {
    Node node = bind();
    Sink out = new Sink(node.layout(), remarks);
    node.process().run(new Worker(remarks).inputs(node), out);
    return out.finish();
  }

  /**
   * Runs it as a block, with one port taking each of the values in turn.
   *
   * @param wanted the quantities of the outputs that are wanted; with none, all are
   */
  public List<Results> runBlock(String port, List<? extends Samples> values, Quantity... wanted) {
    Samples first = values.get(0);
    Unit gridUnit = first instanceof Curve curve ? curve.grid().unit() : Unit.UNSTATED;
    Wire wire = new Wire(port, 0, -1, Q.DATA, first.getClass(), first.unit(), gridUnit, null);
    Node node = replacing(port.split("\\.", -1), 0, wire).bind();
    Remarks remarks = new Remarks();
    Worker worker = new Worker(remarks);
    worker.use(
        new Value[] {first}, new BlockValues[] {BlockValues.of(values.toArray(Value[]::new))});
    BlockStatus status = new BlockStatus(values.size());
    Layout layout = wanted.length == 0 ? node.layout() : node.layout().wanting(wanted);
    BlockSink block = new BlockSink(layout, remarks, status, new BitSet());
    block.run(worker, node);
    List<Sink> out = values.stream().map(value -> new Sink(layout, remarks)).toList();
    for (int index = 0; index < layout.slots.length; index++) {
      BlockValues column = block.column(index);
      for (int i = 0; layout.isWanted(index) && i < status.size(); i++) {
        out.get(i).put(index, column.get(i));
      }
    }
    IntStream.range(0, status.size()).forEach(i -> out.get(i).flag(status.get(i)));
    return out.stream().<Results>map(Sink::finish).toList();
  }

  private Call replacing(String[] path, int depth, Wire wire) {
    if (depth == path.length - 1) {
      return with(path[depth], wire);
    }
    Object inner =
        arguments.stream()
            .filter(a -> a.key().equals(path[depth]))
            .findFirst()
            .orElseThrow()
            .value();
    return with(
        path[depth],
        (inner instanceof Call call ? call : of(inner)).replacing(path, depth + 1, wire));
  }

  private static final class Installed {
    static final Registry REGISTRY = Registry.discover();
  }
}
