package org.perfusionlexicon.audit.methods;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;

/** Tells the bounds, starts, weights and stopping rule of the fits in a step. */
final class FitDetails {
  static final String STOPPING = "Fitting stopped ";

  private static final Set<String> TOLD =
      Set.of("initial", "lower", "upper", "weights", "max_iterations", "ftol");

  private FitDetails() {}

  static List<String> tell(Node step, Terms terms) {
    List<Node> optimizers =
        step.tree().filter(node -> node.process() instanceof Optimizer).toList();
    if (optimizers.isEmpty()) {
      return List.of();
    }
    Stream<String> rest =
        optimizers.stream()
            .flatMap(
                node ->
                    Stream.concat(
                        binding(node, "weights")
                            .map(
                                weights ->
                                    "The squared residuals were multiplied by "
                                        + terms.value(weights)
                                        + " (Q.OP1.009).")
                            .stream(),
                        stopping(node, terms).stream()));
    return Stream.concat(Stream.of(bounds(optimizers, terms), starts(optimizers, terms)), rest)
        .distinct()
        .toList();
  }

  /** The one detail that the short text tells: the lexicon requires a fit's starting values. */
  static String starts(Node step, Terms terms) {
    List<Node> optimizers =
        step.tree().filter(node -> node.process() instanceof Optimizer).toList();
    return optimizers.isEmpty() ? "" : starts(optimizers, terms);
  }

  private static String bounds(List<Node> optimizers, Terms terms) {
    Map<String, Set<String>> byRange = new LinkedHashMap<>();
    Set<String> computed = new LinkedHashSet<>();
    boolean defaults = true;
    for (Node node : optimizers) {
      for (In<Scalar> unknown : FitPorts.unknowns(node)) {
        Optional<Scalar> lower = member(node, "lower", unknown).filter(Scalar::isFinite);
        Optional<Scalar> upper = member(node, "upper", unknown).filter(Scalar::isFinite);
        if (lower.or(() -> upper).isPresent()) {
          byRange
              .computeIfAbsent(range(lower, upper), key -> new LinkedHashSet<>())
              .add(unknown.name());
        }
      }
      for (String side : List.of("lower", "upper")) {
        defaults &=
            binding(node, side)
                .filter(binding -> binding.origin() != Binding.Origin.DEFAULT)
                .isEmpty();
        varying(node, side)
            .ifPresent(
                binding -> computed.add(side + " bounds were taken from " + terms.value(binding)));
      }
    }
    List<String> ranges =
        byRange.entrySet().stream()
            .map(range -> Words.list(List.copyOf(range.getValue())) + " " + range.getKey())
            .toList();
    return ranges.isEmpty() && computed.isEmpty()
        ? "No parameter was bounded."
        : "The "
            + (defaults ? "default " : "")
            + "bounds (Q.OP1.007, Q.OP1.008) were: "
            + String.join("; ", Stream.concat(ranges.stream(), computed.stream()).toList())
            + ".";
  }

  private static String range(Optional<Scalar> lower, Optional<Scalar> upper) {
    if (lower.isPresent() && upper.isPresent()) {
      return "from "
          + Words.number(lower.get().value(), upper.get().unit())
          + " to "
          + Words.value(upper.get());
    }
    return lower
        .map(end -> "at least " + Words.value(end))
        .orElseGet(() -> "at most " + Words.value(upper.orElseThrow()));
  }

  private static String starts(List<Node> optimizers, Terms terms) {
    Set<String> given = new LinkedHashSet<>();
    Set<String> automatic = new LinkedHashSet<>();
    for (Node node : optimizers) {
      Optional<Binding> varying = varying(node, "initial");
      if (varying.isPresent()) {
        return "Starting values (Q.OP1.006) were taken from " + terms.value(varying.get()) + ".";
      }
      FitPorts.unknowns(node)
          .forEach(
              unknown ->
                  member(node, "initial", unknown)
                      .ifPresentOrElse(
                          start -> given.add(unknown.name() + " = " + Words.value(start)),
                          () -> automatic.add(unknown.name())));
    }
    String chosen =
        optimizers.stream().flatMap(Node::tree).anyMatch(FitDetails::mayProposeNoStart)
            ? "the model's typical values, unless it proposed others"
            : "chosen automatically for each " + terms.item();
    return "Starting values (Q.OP1.006) were "
        + (given.isEmpty()
            ? chosen
            : Words.list(List.copyOf(given))
                + (automatic.isEmpty()
                    ? ""
                    : "; those of " + Words.list(List.copyOf(automatic)) + " were " + chosen))
        + ".";
  }

  /**
   * Every built-in model finds starts in the data, and so does every one on the kinetic base class.
   */
  private static boolean mayProposeNoStart(Node node) {
    return node.process() instanceof Model model
        && !(model instanceof KineticModel)
        && !model.getClass().getName().startsWith("org.perfusionlexicon.");
  }

  private static Optional<String> stopping(Node node, Terms terms) {
    List<String> rules =
        Stream.of(
                binding(node, "ftol")
                    .map(
                        threshold ->
                            "at a convergence threshold (Q.OP1.011) of " + terms.value(threshold)),
                binding(node, "max_iterations")
                    .map(limit -> "at an iteration limit (Q.OP1.010) of " + terms.value(limit)))
            .flatMap(Optional::stream)
            .toList();
    String others = String.join("; ", terms.settings(node, TOLD));
    String both =
        String.join(" or ", rules)
            .replaceFirst(" \\(default\\)(.*) \\(default\\)", "$1 (both defaults)");
    return rules.isEmpty()
        ? Optional.of(others)
            .filter(text -> !text.isEmpty())
            .map(text -> "The optimizer's settings were: " + text + ".")
        : Optional.of(STOPPING + both + (others.isEmpty() ? "" : ", with " + others) + ".");
  }

  private static Optional<In<?>> port(Node node, String name) {
    return node.signature().inputs().stream().filter(port -> port.name().equals(name)).findFirst();
  }

  private static Optional<Binding> binding(Node node, String name) {
    return port(node, name).flatMap(node::binding);
  }

  /** The binding of named numbers that are not known before the run. */
  private static Optional<Binding> varying(Node node, String name) {
    return binding(node, name).filter(binding -> port(node, name).flatMap(node::literal).isEmpty());
  }

  private static Optional<Scalar> member(Node node, String name, In<?> unknown) {
    return port(node, name)
        .flatMap(node::literal)
        .flatMap(value -> ((Parameters) value).find(unknown.name()));
  }
}
