package org.perfusionlexicon.engine.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Fitter;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.ChainSetup;
import org.perfusionlexicon.support.Place;

/** A process with every port bound: one step of a plan, or a method beneath one. */
public final class Node implements Setup, ChainSetup, Fitter.Source, Kinetics.Source {
  private final Registry registry;
  private final Process process;
  private final Place place;
  private final @Nullable Supplier<Target> target;
  private final Map<String, Binding> bindings = new HashMap<>();
  private final Map<Memo<?>, MemoCell> sharedMemos = new ConcurrentHashMap<>();
  private Signature signature;
  private OutputLayout layout = new OutputLayout(List.of());

  Node(Registry registry, Process process, Place place, @Nullable Supplier<Target> target) {
    this.registry = registry;
    this.process = process;
    this.place = place;
    this.target = target;
    this.signature = process.signature();
  }

  void bind(Port port, Binding binding) {
    bindings.put(port.name(), binding);
  }

  void specialize(Signature specialized) {
    signature = specialized;
  }

  /** Fixes every unit, so that a process above can pass these ports on as its own. */
  void complete() {
    List<Port> fixed = new ArrayList<>();
    for (In<?> port : signature.parameters()) {
      Unit unit = expectedUnit(port);
      fixed.add(port.withUnit(setup -> unit));
    }
    signature.outputs().forEach(port -> fixed.add(fixed(port)));
    signature = signature.with(fixed);
    bindings
        .keySet()
        .retainAll(
            signature.ports().stream()
                .filter(port -> !(port instanceof Out))
                .map(Port::name)
                .toList());
    layout =
        new OutputLayout(
            signature.outputs().stream().map(port -> OutputLayout.Slot.of(port, this)).toList());
  }

  private <T extends Value> Out<T> fixed(Out<T> port) {
    Unit unit = unit(port);
    return port.withUnit(setup -> unit)
        .withMembers(port.members().stream().map(this::fixed).toList());
  }

  /** Where the process was named. */
  public Place place() {
    return place;
  }

  /** What a port is bound to. */
  public Optional<Binding> binding(Port port) {
    return Optional.ofNullable(bindings.get(port.name()));
  }

  public Binding.@Nullable Source source(Port port) {
    Binding binding = bindings.get(port.name());
    return binding == null ? null : binding.source();
  }

  /** Gives the node's outputs, all of them wanted. */
  public OutputLayout layout() {
    return layout;
  }

  /** This node and every method beneath it, each once, parents first. */
  public Stream<Node> tree() {
    return Stream.concat(
            Stream.of(this),
            Stream.<Port>concat(signature.methods().stream(), signature.inputs().stream())
                .flatMap(
                    port ->
                        source(port) instanceof Binding.Nested nested
                            ? nested.node().tree()
                            : Stream.empty()))
        .distinct();
  }

  /** The unit of the grid of any curve it gives: that of the first grid it takes. */
  public Unit outputGridUnit() {
    return tree()
        .flatMap(
            node ->
                node.signature.inputs().stream()
                    // A handed value takes its grid from here, so it cannot say what that is.
                    .filter(
                        port ->
                            node.isBound(port) && !(node.source(port) instanceof Binding.Handed))
                    .map(
                        port ->
                            port.role() == In.Role.AXIS ? node.unit(port) : node.gridUnit(port)))
        .filter(Unit::isStated)
        .findFirst()
        .orElse(Unit.UNSTATED);
  }

  public MemoCell sharedCell(Memo<?> memo) {
    return sharedMemos.computeIfAbsent(memo, key -> new MemoCell());
  }

  Unit expectedUnit(In<?> port) {
    return port.unitRule()
        .map(rule -> rule.apply(this))
        .filter(Unit::isStated)
        .orElse(port.quantity().unit());
  }

  @Override
  public Process process() {
    return process;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public boolean isBound(Port port) {
    return source(port) != null && !(source(port) instanceof Binding.Free);
  }

  @Override
  public boolean isGiven(Port port) {
    return isBound(port) && binding(port).orElseThrow().origin() != Binding.Origin.DEFAULT;
  }

  @Override
  public boolean isFree(In<?> port) {
    return source(port) instanceof Binding.Free;
  }

  @Override
  public <T extends Value> Optional<T> literal(In<T> port) {
    return Optional.ofNullable(
            source(port) instanceof Binding.Constant constant
                ? constant.value()
                : source(port) instanceof Binding.Wired wired ? wired.wire().literal() : null)
        .map(value -> Shapes.reshape(value, port))
        .map(
            value ->
                port.members().isEmpty()
                    ? value
                    : port.type().cast(Conformance.conform(value, port, this::expectedUnit)));
  }

  @Override
  public Quantity quantity(In<?> port) {
    if (source(port) instanceof Binding.Wired wired && !wired.wire().quantity().matches(Q.DATA)) {
      return wired.wire().quantity();
    }
    return source(port) instanceof Binding.Handed handed
        ? handed.port().quantity()
        : port.quantity();
  }

  @Override
  public Unit unit(Port port) {
    if (port instanceof Out<?> out) {
      Unit unit = out.unitRule().forResult(this);
      return unit.isStated() ? unit : out.quantity().unit();
    }
    Binding.Source source = source(port);
    In<?> in = (In<?>) port;
    Unit unit = Unit.UNSTATED;
    if (source instanceof Binding.Constant constant) {
      Value value = constant.value();
      unit =
          value instanceof Samples samples
              ? samples.unit()
              : value instanceof Image image
                  ? image.unit()
                  : value instanceof Matrix matrix ? matrix.unit() : unit;
    } else if (source instanceof Binding.Wired wired) {
      unit =
          Shapes.wantsGrid(in) && wired.wire().gridUnit().isStated()
              ? wired.wire().gridUnit()
              : wired.wire().unit();
    } else if (source instanceof Binding.Handed handed) {
      unit = handed.owner().unit(handed.port());
    }
    return unit.isStated() ? unit : expectedUnit(in);
  }

  @Override
  public Unit gridUnit(In<?> port) {
    Binding.Source source = source(port);
    Unit unit = Unit.UNSTATED;
    if (source instanceof Binding.Constant constant) {
      Value value = constant.value();
      unit =
          value instanceof Curve curve
              ? curve.grid().unit()
              : value instanceof Image image ? image.grid().map(Vector::unit).orElse(unit) : unit;
    } else if (source instanceof Binding.Wired wired) {
      unit = wired.wire().gridUnit();
    } else if (source instanceof Binding.Handed handed && handed.port().type() != Scalar.class) {
      unit = handed.owner().outputGridUnit();
    } else if (source instanceof Binding.Nested nested) {
      unit = nested.node().outputGridUnit();
    }
    return unit.isStated() ? unit : port.gridQuantity().unit();
  }

  @Override
  public Node method(MethodPort<?> port) {
    if (source(port) instanceof Binding.Nested nested) {
      return nested.node();
    }
    throw new IllegalStateException(signature.code() + " has no method at '" + port.name() + "'");
  }

  @Override
  public Optional<Target> target() {
    return Optional.ofNullable(target).map(Supplier::get);
  }

  @Override
  public Fitter fitter() {
    return registry.fitter();
  }

  @Override
  public Kinetics kinetics() {
    return registry.kinetics();
  }

  @Override
  public boolean holdsModel(In<?> port) {
    return source(port) instanceof Binding.Nested;
  }

  @Override
  public String unknownName(In<?> port) {
    return source(port) instanceof Binding.Free free && !free.name().isEmpty()
        ? free.name()
        : port.name();
  }
}
