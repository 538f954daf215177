package org.perfusionlexicon.audit.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.engine.bind.Registry;

/** What the lexicon asks of each method, as its signature tells. */
final class Requirements {
  // What follows from the data or from another step, and so is nobody's choice to report.
  private static final Pattern COMPUTED =
      Pattern.compile(
          "Q\\.(GE1\\.00[124]|MS1\\.0(0[1-4]|10)|EL1\\.00[134679]|IC1\\.001(\\.t)?$|CD1|US1\\.0(0|2)|OP1\\.0(01|12|13)|BL1|BA1\\.001).*");

  private final Registry registry;
  private final Map<String, Set<String>> reach = new HashMap<>();

  Requirements(Registry registry) {
    this.registry = registry;
  }

  Optional<Signature> signature(String code) {
    return Optional.ofNullable(registry.processes().get(code)).map(Process::signature);
  }

  /**
   * Whether the lexicon requires a port. We can do without some that it does, by a default or by
   * choosing starting values.
   */
  static boolean isRequired(Signature signature, Port port) {
    if (port instanceof MethodPort<?> method) {
      return method.isRequired() || method.fallback().isPresent();
    }
    return port instanceof In<?> in
        && !in.quantity().code().contains(".999")
        && (in.isRequired()
            || in.quantity().matches(Q.INITIAL_PARAMETERS)
            || (in.fallback().isPresent()
                && !isOption(in)
                && (signature.isUnlisted()
                    || Catalogue.find(signature.code()).stream()
                        .flatMap(entry -> entry.refersTo().stream())
                        .anyMatch(code -> code.startsWith(in.quantity().code())))));
  }

  /** Whether a port is one of an optimizer's optional inputs, which can still change a result. */
  static boolean isOption(In<?> port) {
    return Stream.of(Q.LOWER_BOUNDS, Q.UPPER_BOUNDS, Q.MAXIMUM_ITERATIONS, Q.CONVERGENCE_THRESHOLD)
        .anyMatch(port.quantity()::matches);
  }

  static boolean isComputed(In<?> port) {
    return COMPUTED.matcher(port.quantity().toString()).matches();
  }

  /** Whether a code can stand at a port, or beneath a method that can. */
  boolean serves(MethodPort<?> port, String code) {
    return takes(port, code)
        || registry.processes().values().stream()
            .filter(port::accepts)
            .anyMatch(process -> uses(process.signature().code(), code));
  }

  static boolean takes(MethodPort<?> port, String code) {
    return port.groups().stream().anyMatch(code::startsWith);
  }

  /** Whether one method can use another, at any depth. */
  boolean uses(String outer, String inner) {
    return reach.computeIfAbsent(outer, this::groupsBeneath).stream().anyMatch(inner::startsWith);
  }

  private Set<String> groupsBeneath(String code) {
    Set<String> groups = new HashSet<>();
    Deque<Signature> waiting = new ArrayDeque<>(signature(code).stream().toList());
    while (!waiting.isEmpty()) {
      waiting.pop().methods().stream()
          .flatMap(port -> port.groups().stream())
          .filter(groups::add)
          .forEachOrdered(
              group ->
                  registry
                      .processes()
                      .forEach(
                          (other, process) -> {
                            if (other.startsWith(group)) {
                              waiting.push(process.signature());
                            }
                          }));
    }
    return groups;
  }

  /**
   * The entry that a free label clearly names in place of the code beside it. A wrapper may go by
   * the name of its method, and a quantity by that of one from another group.
   */
  Optional<Catalogue.Entry> contradiction(String label, List<Catalogue.Entry> own) {
    List<Catalogue.Entry> named = CodeNames.called(label);
    if (own.isEmpty()
        || own.stream()
            .anyMatch(
                entry ->
                    entry.code().contains(".999")
                        || entry.code().startsWith("Q.GE1")
                        || named.stream()
                            .anyMatch(
                                other ->
                                    other.equals(entry) || uses(entry.code(), other.code())))) {
      return Optional.empty();
    }
    return named.stream()
        .filter(
            other ->
                own.stream()
                    .anyMatch(
                        entry ->
                            other.code().regionMatches(0, entry.code(), 0, "G.OP1".length())
                                || (!entry.code().startsWith("Q")
                                    && other
                                        .code()
                                        .regionMatches(0, entry.code(), 0, "G.OP".length())
                                    && named.size() == 1
                                    && !CodeNames.words(entry.name())
                                        .containsAll(CodeNames.words(label))
                                    && !(entry.code().startsWith("P")
                                        && uses(other.code(), entry.code())))))
        .findFirst();
  }
}
