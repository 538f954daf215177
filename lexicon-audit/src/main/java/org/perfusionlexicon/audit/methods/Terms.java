package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Computation;

/** The words for one plan's values and methods, and the references that they have cited. */
final class Terms {
  // Beyond this many, a method's own defaults are left to the table.
  private static final int MOST_DEFAULTS = 4;
  private static final Pattern DATA =
      Pattern.compile("Q\\.(MS1\\.00[1-4]|EL1\\.(00[369]|010)|IC1\\.00\\d|GE1\\.00[124])");
  private static final Map<String, String> NOUNS =
      Map.ofEntries(
          Map.entry("Q.IC1.001", "concentration"),
          Map.entry("Q.IC1.001.t", "tissue concentration"),
          Map.entry("Q.IC1.001.a,p", "plasma AIF"),
          Map.entry("Q.IC1.001.a,b", "AIF"),
          Map.entry("Q.EL1.001", "R1"),
          Map.entry("Q.EL1.002", "native R1"),
          Map.entry("Q.EL1.003", "ΔR1"),
          Map.entry("Q.EL1.004", "R2"),
          Map.entry("Q.EL1.006", "ΔR2"),
          Map.entry("Q.EL1.007", "R2*"),
          Map.entry("Q.EL1.009", "ΔR2*"),
          Map.entry("Q.EL1.010", "reference curve"),
          Map.entry("Q.GE1.001", "frame times"),
          Map.entry("Q.GE1.004", "frame times"),
          Map.entry("Q.NR1.001", "values"),
          Map.entry("Q.NR1.999/T1", "values"),
          Map.entry("Q.OP1.009", "weights"),
          Map.entry("Q.SE1.001", "mask"),
          Map.entry("Q.SE1.002", "arterial mask"),
          Map.entry("Q.SE1.003", "region"),
          Map.entry("Q.PH1.009.e->p", "efflux rate kep"),
          Map.entry("Q.PH1.006.p", "plasma mean transit time"),
          Map.entry("Q.PH1.006.e", "interstitial mean transit time"),
          Map.entry("Q.PH1.001.p", "plasma volume"),
          Map.entry("Q.PH1.001.b", "blood volume"),
          Map.entry("Q.PH1.001.e", "extravascular extracellular volume"));

  private final Plan plan;
  private final String item;
  private final List<String> references = new ArrayList<>();

  Terms(Plan plan, String item) {
    this.plan = plan;
    this.item = item;
  }

  /** {@code voxel} or {@code curve}. */
  String item() {
    return item;
  }

  List<String> references() {
    return List.copyOf(references);
  }

  /** The number of a reference, in brackets. */
  String cite(String reference) {
    if (!references.contains(reference)) {
      references.add(reference);
    }
    return "[" + (references.indexOf(reference) + 1) + "]";
  }

  /** A method's code, with its reference if it has one. */
  String code(Node node) {
    Signature signature = node.signature();
    return signature.code() + Bibliography.of(signature).map(work -> " " + cite(work)).orElse("");
  }

  /** The words for a value that was typed. */
  Optional<String> typed(Binding binding) {
    return Origins.typed(plan, binding).map(Words::value);
  }

  /** A method's settings but those of some ports: first the given, then the defaults. */
  List<String> settings(Node node, Set<String> except) {
    List<In<?>> ports =
        node.signature().inputs().stream()
            .filter(port -> !except.contains(port.name()) && isSetting(node, port))
            .filter(port -> !Computation.isChoice(port))
            .toList();
    List<In<?>> defaults =
        ports.stream()
            .filter(port -> Origins.isDefault(plan, node.binding(port).orElseThrow()))
            .toList();
    boolean many = defaults.stream().filter(Terms::isUnlisted).count() > MOST_DEFAULTS;
    String given = stated(node, ports.stream().filter(port -> !defaults.contains(port)));
    String left = stated(node, defaults.stream().filter(port -> !many || !isUnlisted(port)));
    return Stream.of(given, left.isEmpty() ? "" : "by default, " + left)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  private static boolean isUnlisted(In<?> port) {
    return port.quantity().code().contains(".999");
  }

  private String stated(Node node, Stream<In<?>> ports) {
    return ports
        .map(
            port -> {
              Binding binding = node.binding(port).orElseThrow();
              return Origins.typed(plan, binding)
                  .map(
                      value ->
                          value instanceof Parameters
                              ? Words.value(value)
                              : Words.label(node.signature(), port) + " = " + Words.value(value))
                  .orElse(Words.label(node.signature(), port) + " as supplied");
            })
        .collect(Collectors.joining(", "));
  }

  private boolean isSetting(Node node, In<?> port) {
    return node.binding(port)
        .filter(
            binding ->
                binding.origin() != Binding.Origin.SUPPLIED && Origins.canChangeResults(port))
        .filter(
            binding ->
                Origins.typed(plan, binding).filter(value -> !(value instanceof Curve)).isPresent()
                    || (Origins.input(plan, binding).isPresent()
                        && !DATA.matcher(port.quantity().code()).matches()))
        .isPresent();
  }

  /** What a port is bound to: its value, or else a noun. */
  String value(Binding binding) {
    return Origins.typed(plan, binding)
        .filter(value -> !(value instanceof Curve))
        .map(value -> Words.value(value) + (Origins.isDefault(plan, binding) ? " (default)" : ""))
        .orElseGet(
            () ->
                binding.source() instanceof Binding.Wired wired ? noun(wired.wire()) : "the data");
  }

  String noun(Wire wire) {
    String noun = noun(wire.quantity());
    if (Origins.input(plan, wire).isPresent()) {
      return wire.quantity().matches(Q.SIGNAL) || wire.quantity().matches(Q.DATA)
          ? "the " + noun
          : "the supplied " + noun;
    }
    String producer =
        StepOrder.producer(plan, wire).map(step -> step.node().signature().code()).orElse("");
    if (producer.startsWith("P.LC") && wire.name().endsWith(".corrected")) {
      return "the leakage-corrected curve";
    }
    if (producer.startsWith("G.MI1.003") && wire.quantity().matches(Q.MAXIMUM_VALUE)) {
      return "the maximum of the deconvolved response";
    }

    return producer.startsWith("P.AE3")
        ? "the AIF"
        : noun.matches("Δ?R\\d.*") ? noun : "the " + noun;
  }

  static String noun(Quantity quantity) {
    return quantity.compartment().startsWith("a,")
            && !quantity.matches(Q.CONCENTRATION)
            && quantity.code().startsWith("Q.EL")
        ? "AIF"
        : NOUNS.getOrDefault(
            quantity.toString(),
            NOUNS.getOrDefault(quantity.code(), Words.inSentence(quantity.name())));
  }

  /** The points that the data at a port were measured at, if they were typed. */
  Optional<Value> grid(Binding binding) {
    return Origins.points(plan, binding)
        .flatMap(grid -> Origins.input(plan, grid))
        .flatMap(Origins::typed);
  }

  /** Whether no result rests on an output of a step. */
  boolean isUnused(Node node, String output) {
    Set<Integer> needed =
        Plan.reach(plan.slots(), plan.outputs().stream().map(Plan.Output::wire).toList());
    return plan.steps().stream()
        .filter(step -> step.node().equals(node))
        .flatMap(step -> step.outputs().stream())
        .anyMatch(wire -> wire.name().endsWith("." + output) && !needed.contains(wire.slot()));
  }

  /** The nouns for the data that go into a method. */
  List<String> data(Node node) {
    return node.signature().inputs().stream()
        .filter(port -> !isSetting(node, port))
        .flatMap(port -> node.binding(port).stream())
        .filter(binding -> binding.source() instanceof Binding.Wired)
        .map(this::value)
        .distinct()
        .toList();
  }
}
