package org.perfusionlexicon.engine.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Binding.Origin;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.PortLookup;
import org.perfusionlexicon.support.PortRanges;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;
import org.perfusionlexicon.support.spelling.Spelling;

/**
 * Binds the ports of one node. A port takes, in this order: its argument, what a process above
 * supplies, its default, or the one value in scope with its Q-code.
 */
final class PortBinder {
  private static final Pattern FIT = Pattern.compile("fit(?: as ([A-Za-z]\\w*))?");

  private final Binder binder;
  private final CodeWiring byCode;
  private final ChainBinder chains;
  private final Node node;
  private final Call call;
  private final Binder.Inherited inherited;
  private final Set<String> faulty = new HashSet<>();
  private final Set<Call.Argument> reported = new HashSet<>();
  private final Map<String, Call.Argument> arguments = new HashMap<>();
  private boolean specialized;

  PortBinder(Binder binder, Node node, Call call, Binder.Inherited inherited) {
    this.binder = binder;
    this.byCode = new CodeWiring(binder.scope());
    this.chains = new ChainBinder(binder, node, inherited);
    this.node = node;
    this.call = call;
    this.inherited = inherited;
  }

  static List<String> names(Signature signature) {
    return signature.ports().stream()
        .filter(port -> !(port instanceof Out))
        .map(Port::name)
        .toList();
  }

  /** Binds the general signature, and tells whether all its methods could be bound. */
  boolean bindGeneral() {
    List<Call.Argument> unplaced = placeArguments();
    // Whether a port takes all voxels, and which members it has, may change with specialization.
    node.signature().inputs().forEach(this::bindInput);
    boolean whole = true;
    for (MethodPort<?> port : node.signature().methods()) {
      // A result that is handed on may be that of an earlier method, which could not be bound.
      boolean lacksResults = !whole;
      boolean supplied =
          port.supplies().values().stream()
              .noneMatch(
                  source ->
                      faulty.contains(source.name()) || (lacksResults && source instanceof Out));
      whole &= supplied && bindMethod(port);
    }
    if (!whole) {
      reportMissing();
      unplaced.forEach(this::reportUnknown);
    }
    return whole;
  }

  void bindSpecialized() {
    specialized = true;
    placeArguments().forEach(this::reportUnknown);
    node.signature().inputs().forEach(this::bindInput);
    reportMissing();
  }

  /** Sorts the arguments by port, and returns those that address none. */
  private List<Call.Argument> placeArguments() {
    arguments.clear();
    List<Call.Argument> unplaced = new ArrayList<>();
    for (Call.Argument argument : CurveArguments.joined(call.arguments(), node.signature())) {
      try {
        Optional<Port> port =
            PortLookup.find(node.signature().ports(), argument.key())
                .map(found -> chains.route(found, argument.value()));
        if (port.isEmpty()) {
          unplaced.add(argument);
          continue;
        }
        // An argument on the command line overrides the file, however each spells the port.
        Call.Argument earlier = arguments.put(port.get().name(), argument);
        if (earlier != null
            && earlier.origin() == Origin.GIVEN
            && earlier.place().source().equals(argument.place().source())) {
          throw new InputException("'" + port.get().name() + "' is given twice. Keep one.");
        }
      } catch (InputException e) {
        if (reported.add(argument)) {
          report(argument.place(), argument.key(), e);
        }
      }
    }
    return unplaced;
  }

  private void reportUnknown(Call.Argument argument) {
    binder.report(
        Problem.Rule.UNKNOWN_NAME,
        argument.place(),
        argument.key(),
        node.signature().code()
            + " has no port '"
            + argument.key()
            + "'. "
            + Spelling.mend(argument.key(), names(node.signature()))
            + ".");
  }

  private Optional<Call.Argument> argument(Port port) {
    return Optional.ofNullable(arguments.get(port.name()))
        .or(
            () ->
                inherited.supplies().containsKey(port.name())
                    ? Optional.empty()
                    : binder.loose(port, node.signature().ports()));
  }

  private void bindInput(In<?> port) {
    if (faulty.contains(port.name()) || node.holdsModel(port)) {
      return;
    }
    Place place = call.place();
    try {
      Optional<Call.Argument> argument = argument(port);
      Binding supplied =
          inherited
              .supplies()
              .getOrDefault(port.name(), inherited.supplies().get(port.quantity().toString()));
      boolean open = inherited.target() != null && port.role() != In.Role.SETTING;
      if (argument.isPresent() && chains.takes(argument.get().value(), port)) {
        place = argument.get().place();
        bindModel(argument.get(), port);
      } else if (argument.isPresent()) {
        place = argument.get().place();
        node.bind(
            port,
            new Binding(source(argument.get().value(), port), argument.get().origin(), place, ""));
      } else if (supplied != null && !(supplied.source() instanceof Binding.Nested)) {
        Binding.Source source = supplied.source();
        Object value =
            source instanceof Binding.Constant c
                ? c.value()
                : source instanceof Binding.Wired w ? w.wire() : null;
        place = supplied.place();
        node.bind(
            port,
            new Binding(
                value == null ? source : source(value, port),
                Origin.SUPPLIED,
                place,
                supplied.from()));
      } else if (port.fallback().isPresent()) {
        node.bind(
            port, new Binding(source(port.fallback().get(), port), Origin.DEFAULT, place, ""));
      } else if (open && port.role() == In.Role.PARAMETER && port.isRequired()) {
        node.bind(port, new Binding(new Binding.Free(), Origin.DEFAULT, place, ""));
      } else if (!open
          && port.isRequired()
          && byCode.inScope(port).size() == 1
          && !mayBeTheData(port)) {
        node.bind(
            port, new Binding(source(byCode.inScope(port).get(0), port), Origin.WIRED, place, ""));
      }
    } catch (InputException e) {
      faulty.add(port.name());
      report(place, port.quantity().toString(), e);
    }
  }

  /**
   * A reference tissue, for one, has the data's Q-code, and a curve fitted to itself looks right.
   */
  private boolean mayBeTheData(In<?> port) {
    return port.type() == Curve.class
        && inherited.target() != null
        && port.quantity().equals(inherited.target().get().quantity());
  }

  private void bindModel(Call.Argument argument, In<?> port) {
    chains
        .bind(argument.value(), port)
        .ifPresentOrElse(
            model ->
                node.bind(
                    port,
                    new Binding(
                        new Binding.Nested(model), argument.origin(), argument.place(), "")),
            () -> faulty.add(port.name()));
  }

  private Binding.Source source(Object given, In<?> port) {
    if (given instanceof Call || given instanceof Process) {
      throw new Refusal(
          Problem.Rule.WRONG_METHOD,
          PortRanges.label(port)
              + " takes a value, not a process. Make the process a step, and refer to it with $.");
    }
    boolean isWords =
        given instanceof String || given instanceof Text || given instanceof Call.Located;
    Matcher fit = FIT.matcher(isWords ? given.toString() : "");
    if (port.role() == In.Role.PARAMETER && fit.matches()) {
      if (inherited.target() == null) {
        throw new InputException(
            "'" + port.name() + "' can be fitted only in an inversion. Give it a value.");
      }
      return new Binding.Free(Objects.requireNonNullElse(fit.group(1), ""));
    }
    Object value =
        given instanceof Call.Open open
            ? open.asValue()
            : given instanceof Call.Located file && port.type() != Text.class
                ? binder.scope().file(file, port)
                : given;
    if (value instanceof Wire wire) {
      Conformance.checkWire(wire, port, node.expectedUnit(port));
      Value literal = wire.literal();
      if (literal == null || Shapes.isWhole(port)) {
        return new Binding.Wired(wire);
      }
      Value conformed = conformed(wire.name(), literal, port);
      return new Binding.Wired(
          new Wire(
              wire.name(),
              wire.slot(),
              wire.member(),
              wire.quantity(),
              wire.type(),
              conformed instanceof Samples s ? s.unit() : wire.unit(),
              conformed instanceof Curve curve ? curve.grid().unit() : Unit.UNSTATED,
              conformed));
    }
    // Specialization may yet make this a port for all voxels.
    if (!specialized && value instanceof Image image) {
      return new Binding.Constant(image);
    }
    Value conformed = Conformance.conform(value, port, node::expectedUnit);
    if (conformed instanceof Mask) {
      binder.scope().typedMask(Literals.parse(value), port);
    }
    return new Binding.Constant(conformed);
  }

  /** A fault of an input's value names the input, which is what the user typed. */
  private Value conformed(String input, Value value, In<?> port) {
    try {
      return Conformance.conform(value, port, node::expectedUnit);
    } catch (InputException e) {
      throw new Refusal(Refusal.ruleOf(e), "from '" + input + "', " + e.getMessage());
    }
  }

  private boolean bindMethod(MethodPort<?> port) {
    Optional<Call.Argument> argument = argument(port);
    Binding supplied = inherited.supplies().get(port.name());
    if (argument.isEmpty()
        && supplied != null
        && supplied.source() instanceof Binding.Nested nested) {
      node.bind(port, supplied);
      if (port.accepts(nested.node().process())) {
        return true;
      }
      binder.report(
          Problem.Rule.WRONG_METHOD,
          nested.node().place(),
          nested.node().signature().code(),
          nested.node().signature().code()
              + " cannot be the '"
              + port.name()
              + "' of "
              + node.signature().code()
              + ". Choose another method for one of them.");
      return false;
    }
    if (port.isList() && argument.isPresent()) {
      binder.report(
          Problem.Rule.SYNTAX,
          argument.get().place(),
          port.name(),
          "'"
              + port.name()
              + "' takes a list of methods. Put each in the list, or give them as first, second and"
              + " so on.");
      return false;
    }
    Optional<Object> chosen = argument.map(Call.Argument::value).or(port::fallback);
    if (chosen.isEmpty()) {
      return !port.isRequired();
    }
    Place place = argument.map(Call.Argument::place).orElse(call.place());
    Call method =
        chosen.get() instanceof Call given
            ? given
            : chosen.get() instanceof Call.Open open
                ? open.asMethod().get()
                : new Call(
                    chosen.get() instanceof Wire wire ? "$" + wire.name() : chosen.get(),
                    place,
                    List.of());
    if (method.process().equals(Call.DEFAULT_METHOD) && port.fallback().isPresent()) {
      method = new Call(port.fallback().get(), method.place(), method.arguments());
    }
    Optional<Node> bound =
        binder.bindMethod(
            port.invertedAgainst().isPresent() ? ChainBinder.unwrapped(method) : method,
            port,
            node.signature().code(),
            new SuppliedPorts(node, inherited).inheritedBy(port));
    bound.ifPresentOrElse(
        inner ->
            node.bind(
                port,
                new Binding(
                    new Binding.Nested(inner),
                    argument.map(Call.Argument::origin).orElse(Origin.DEFAULT),
                    place,
                    "")),
        () -> faulty.add(port.name()));
    return bound.isPresent();
  }

  void reportMissing() {
    for (Port port : node.signature().ports()) {
      if (port instanceof Out || node.binding(port).isPresent() || faulty.contains(port.name())) {
        continue;
      }
      String code = node.signature().code();
      if (port instanceof MethodPort<?> method && method.isRequired() && argument(port).isEmpty()) {
        faulty.add(port.name());
        binder.report(
            new Problem(
                Problem.Rule.MISSING_INPUT,
                call.place(),
                code,
                port.name(),
                code
                    + " needs '"
                    + port.name()
                    + "'. Give it a method of "
                    + String.join(" or ", method.groups())
                    + "."));
      } else if (port instanceof In<?> in
          && in.isRequired()
          && !(inherited.target() != null && in.role() == In.Role.AXIS)) {
        faulty.add(port.name());
        report(
            call.place(),
            in.quantity().toString(),
            byCode.unbound(in, code + " needs " + PortRanges.label(in)));
      }
    }
  }

  private void report(Place place, String code, InputException error) {
    binder.report(Refusal.problem(error, place, code, String.valueOf(error.getMessage())));
  }
}
