package org.perfusionlexicon.engine.bind;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.PortLookup;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;
import org.perfusionlexicon.support.spelling.Spelling;

/** Binds a call and the methods beneath it, reporting every problem it meets. */
public final class Binder {
  private static final int MAX_DEPTH = 24;

  /** What a method inherits from the processes above it. */
  record Inherited(
      Map<String, Binding> supplies, @Nullable Supplier<Setup.Target> target, int depth) {}

  private final Registry registry;
  private final Scope scope;
  private final Consumer<Problem> problems;
  private final Set<Call.Argument> usedLoose = new HashSet<>();
  private int problemCount;

  /** Takes where to look things up, and where to report. */
  public Binder(Registry registry, Scope scope, Consumer<Problem> problems) {
    this.registry = registry;
    this.scope = scope;
    this.problems = problems;
  }

  /** The bound process; empty if problems left too little to go on with. */
  public Optional<Node> bind(Call call) {
    List<String> keys = call.arguments().stream().map(Call.Argument::key).toList();
    // A code that is printed twice is told apart by the method or the ports it is given.
    Optional<Node> node =
        bind(
            call,
            process ->
                keys.stream()
                        .allMatch(
                            key -> PortLookup.find(process.signature().ports(), key).isPresent())
                    && takesItsMethods(process, call),
            new Inherited(Map.of(), null, 0));
    node.ifPresent(
        bound ->
            scope.loose().stream()
                .filter(argument -> !usedLoose.contains(argument))
                .forEach(
                    argument ->
                        report(
                            Problem.Rule.UNKNOWN_NAME,
                            argument.place(),
                            argument.key(),
                            bound.signature().code()
                                + " has no port '"
                                + argument.key()
                                + "'. "
                                + Spelling.mend(
                                    argument.key(),
                                    bound
                                        .tree()
                                        .flatMap(n -> PortBinder.names(n.signature()).stream())
                                        .distinct()
                                        .toList())
                                + ".")));
    return node;
  }

  private boolean takesItsMethods(Process process, Call call) {
    return call.arguments().stream()
        .allMatch(
            argument ->
                !(PortLookup.find(process.signature().ports(), argument.key()).orElse(null)
                        instanceof MethodPort<?> port)
                    || argument.value() instanceof Call.Open
                    || (argument.value() instanceof Call nested
                        && nested.process().equals(Call.DEFAULT_METHOD))
                    || registry
                        .candidates(
                            (argument.value() instanceof Call inner
                                    ? inner.process()
                                    : argument.value())
                                .toString())
                        .stream()
                        .filter(port::accepts)
                        .anyMatch(
                            method ->
                                !(argument.value() instanceof Call inner)
                                    || inner.arguments().stream()
                                        .allMatch(
                                            a ->
                                                PortLookup.find(method.signature().ports(), a.key())
                                                    .isPresent())));
  }

  private Optional<Node> bind(Call call, Predicate<Process> allowed, Inherited inherited) {
    return lookUp(call, allowed).flatMap(process -> bind(call, process, inherited));
  }

  Optional<Node> bindMethod(Call call, MethodPort<?> port, String owner, Inherited inherited) {
    Optional<Process> found = lookUp(call, port::accepts);
    if (found.isPresent() && (!port.accepts(found.get()) || inherited.depth() > MAX_DEPTH)) {
      Signature wrong = found.get().signature();
      List<String> fitting =
          registry.processes().values().stream()
              .filter(port::accepts)
              .map(p -> p.signature().code())
              .toList();
      report(
          Problem.Rule.WRONG_METHOD,
          call.place(),
          call.process() instanceof String written ? written : wrong.code(),
          wrong.code()
              + " ("
              + wrong.name()
              + ") cannot be the '"
              + port.name()
              + "' of "
              + owner
              + ". Use "
              + (fitting.size() > 15 || fitting.isEmpty()
                  ? "a method of " + String.join(" or ", port.groups())
                  : "one of: " + String.join(", ", fitting))
              + ".");
      return Optional.empty();
    }
    return found.flatMap(process -> bind(call, process, inherited));
  }

  /** Whether a method port takes the process that a call names. */
  boolean fits(Call call, MethodPort<?> port) {
    return call.process() instanceof Process process
        ? port.accepts(process)
        : call.process().equals(Call.DEFAULT_METHOD)
            || registry.candidates(call.process().toString()).stream().anyMatch(port::accepts);
  }

  private Optional<Process> lookUp(Call call, Predicate<Process> allowed) {
    try {
      return Optional.of(
          call.process() instanceof Process process
              ? process
              : registry.find(call.process().toString(), allowed));
    } catch (InputException e) {
      report(
          Problem.Rule.UNKNOWN_CODE,
          call.place(),
          call.process().toString(),
          String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<Node> bind(Call call, Process process, Inherited inherited) {
    Node node = new Node(registry, process, call.place(), inherited.target());
    List<MethodPort<?>> items = furtherItems(process.signature(), call);
    node.specialize(process.signature().with(items));
    PortBinder ports = new PortBinder(this, node, call, inherited);
    int before = problemCount;
    if (!ports.bindGeneral()) {
      return Optional.empty();
    }
    try {
      node.specialize(process.specialize(node).with(items));
    } catch (InputException refused) {
      // With an input at fault, that is the error to mend; what followed from it would mislead.
      if (problemCount == before) {
        report(
            Refusal.problem(
                refused,
                call.place(),
                node.signature().code(),
                node.signature().code() + ": " + refused.getMessage()));
      }
      return Optional.empty();
    } catch (RuntimeException broken) {
      ports.reportMissing();
      if (problemCount == before) {
        throw broken;
      }
      return Optional.empty();
    }
    ports.bindSpecialized();
    node.complete();
    return Optional.of(node);
  }

  /** The items of a list port that the call gives, beyond those that the signature declares. */
  private static List<MethodPort<?>> furtherItems(Signature signature, Call call) {
    return signature.methods().stream()
        .filter(MethodPort::isList)
        .<MethodPort<?>>flatMap(
            list ->
                call.arguments().stream()
                    .map(Call.Argument::key)
                    .filter(key -> PortLookup.find(signature.ports(), key).isEmpty())
                    .map(list::indexOfItem)
                    .filter(index -> index >= 0)
                    .sorted()
                    .map(list::item))
        .toList();
  }

  Scope scope() {
    return scope;
  }

  /** The loose argument that addresses a port, which then counts as used. */
  Optional<Call.Argument> loose(Port port, List<Port> among) {
    Optional<Call.Argument> found =
        scope.loose().stream()
            .filter(
                a ->
                    PortLookup.find(among, a.key())
                        .filter(p -> p.name().equals(port.name()))
                        .isPresent())
            .findFirst();
    found.ifPresent(usedLoose::add);
    return found;
  }

  void report(Problem.Rule rule, Place place, String code, String message) {
    report(new Problem(rule, place, code, message));
  }

  void report(Problem problem) {
    problemCount++;
    problems.accept(problem);
  }
}
