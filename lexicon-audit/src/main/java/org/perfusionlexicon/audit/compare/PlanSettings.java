package org.perfusionlexicon.audit.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Selector;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.methods.Origins;
import org.perfusionlexicon.audit.methods.StepOrder;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/**
 * A plan's methods and their settings, keyed by the lexicon's codes, so that the names which two
 * pipelines give their steps do not matter.
 */
final class PlanSettings {
  private static final String WHOLE = "the analysis";

  /**
   * What the uses of one port hold.
   *
   * @param shown the words for each value, by a form of it that does not depend on its unit
   */
  private record Setting(Map<String, String> shown, Set<Boolean> defaults) {
    Setting() {
      this(new TreeMap<>(), new LinkedHashSet<>());
    }

    String words() {
      return shown.isEmpty() ? "not set" : String.join("; ", shown.values());
    }
  }

  private final Plan plan;
  private final Set<Item> told;
  private final Map<String, Map<String, Setting>> methods = new LinkedHashMap<>();
  private final Set<String> toldMethods = new LinkedHashSet<>();

  /** Collects them. The items in {@code told} differ in the checklists, and are not told again. */
  PlanSettings(Plan plan, Checklist checklist, Set<Item> told) {
    this.plan = plan;
    this.told = told;
    List<String> toldCodes =
        told.stream().flatMap(item -> checklist.entry(item).codes().stream()).toList();
    StepOrder order = StepOrder.of(plan);
    for (PlanStep step : order.steps()) {
      boolean ofT1 = step.node().signature().code().startsWith("P.NR");
      String role = order.arterial().contains(step) ? ", for the AIF" : ofT1 ? ", for T1" : "";
      for (Node node : step.node().tree().toList()) {
        String code = node.signature().code();
        String method = code + " (" + Words.inSentence(node.signature().name()) + ")" + role;
        methods.computeIfAbsent(method, key -> new LinkedHashMap<>());
        if (node.process() instanceof Selector || toldCodes.stream().anyMatch(code::startsWith)) {
          toldMethods.add(method);
        }
        // Kinetic models and optimizers share settings, such as a delay, with others of their
        // group.
        String owner =
            code.startsWith("M.IC1")
                ? "the kinetic model"
                : code.startsWith("G.OP1") ? "the optimizer" + role : method;
        if (!owner.equals(method)) {
          toldMethods.add(owner);
        }
        node.signature().inputs().stream()
            .filter(port -> Origins.canChangeResults(port) && (ofT1 || !isTold(port)))
            .forEach(port -> node.binding(port).ifPresent(bound -> add(owner, node, port, bound)));
      }
    }
    put(WHOLE, "mask", plan.mask().isPresent() ? "used" : "none", false);
    put(
        WHOLE,
        "results",
        plan.perRegion().isPresent() ? "for each region" : "for each curve",
        false);
    plan.inputs()
        .forEach(
            input ->
                input
                    .preparation()
                    .sentence(input.name())
                    .ifPresent(words -> put(WHOLE, input.name(), words, false)));
  }

  private boolean isTold(In<?> port) {
    return told.stream().anyMatch(item -> item.code().equals(port.quantity().code()));
  }

  private void add(String method, Node node, In<?> port, Binding binding) {
    if (binding.origin() == Binding.Origin.SUPPLIED) {
      return;
    }
    String name = Words.label(node.signature(), port) + " (" + port.quantity() + ")";
    boolean isDefault = Origins.isDefault(plan, binding);
    Optional<Value> typed = Origins.typed(plan, binding);
    if (typed.orElse(null) instanceof Parameters named) {
      for (int i = 0; i < named.names().size(); i++) {
        put(method, name + ", " + named.names().get(i), named.values().get(i), isDefault);
      }
    } else if (typed.isPresent()) {
      put(method, name, typed.get(), isDefault);
    } else if (binding.source() instanceof Binding.Free) {
      put(method, name, "estimated", port.fallback().isEmpty());
    } else {
      // Data are no setting, so it matters only whether a port has any.
      put(method, name, "from data", false);
    }
    Origins.points(plan, binding)
        .filter(grid -> !grid.quantity().code().startsWith("Q.GE1"))
        .flatMap(grid -> Optional.ofNullable(grid.literal()))
        .ifPresent(points -> put(method, "points of " + name, points, false));
  }

  private void put(String method, String name, Object value, boolean isDefault) {
    Setting setting =
        methods
            .computeIfAbsent(method, key -> new LinkedHashMap<>())
            .computeIfAbsent(name, key -> new Setting());
    String words = value instanceof Value typed ? Words.value(typed) : value.toString();
    setting.shown().put(value instanceof Samples samples ? coherent(samples) : words, words);
    setting.defaults().add(isDefault);
  }

  private static String coherent(Samples samples) {
    return Arrays.stream(samples.toArray())
        .mapToObj(x -> String.valueOf((float) x))
        .collect(Collectors.joining(" "));
  }

  /**
   * The methods that only one of two plans has, and the settings that differ in those they share.
   */
  List<Contrast> against(PlanSettings other) {
    List<Contrast> found = new ArrayList<>();
    for (String method : union(methods, other.methods)) {
      Map<String, Setting> ours = methods.get(method);
      Map<String, Setting> theirs = other.methods.get(method);
      if (ours == null || theirs == null) {
        if (!toldMethods.contains(method) && !other.toldMethods.contains(method)) {
          found.add(new Contrast(method, use(ours != null), use(theirs != null)));
        }
        continue;
      }
      for (String name : union(ours, theirs)) {
        Setting a = ours.getOrDefault(name, new Setting());
        Setting b = theirs.getOrDefault(name, new Setting());
        // A default that one side lacks, such as the bound of a parameter, follows from its model.
        boolean follows =
            (a.shown().isEmpty() || b.shown().isEmpty())
                && !a.defaults().contains(false)
                && !b.defaults().contains(false);
        if (!follows && !a.shown().keySet().equals(b.shown().keySet())) {
          found.add(new Contrast(name + " of " + method, a.words(), b.words()));
        }
      }
    }
    return found;
  }

  private static String use(boolean used) {
    return used ? "used" : "not used";
  }

  private static List<String> union(Map<String, ?> one, Map<String, ?> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream()).distinct().toList();
  }
}
