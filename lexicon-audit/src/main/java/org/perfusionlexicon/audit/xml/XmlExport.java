package org.perfusionlexicon.audit.xml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.audit.methods.Origins;
import org.perfusionlexicon.audit.methods.StepOrder;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;

/**
 * Writes a plan as CAPLEX XML. The format has no place for numbers or links, so values follow each
 * step as {@code SetEqual} text, and {@code instance} says where data come from.
 */
public final class XmlExport {

  private final Plan plan;
  private final List<PlanStep> steps;
  private final Set<String> equations = new LinkedHashSet<>();
  // The elements that are being filled, the innermost first.
  private final Deque<Element> open = new ArrayDeque<>();

  private XmlExport(Plan plan) {
    this.plan = plan;
    this.steps = StepOrder.of(plan).steps();
  }

  /** The document. */
  public static String of(Plan plan) {
    return XmlWriter.write(tree(plan));
  }

  static Element tree(Plan plan) {
    return new XmlExport(plan).pipeline();
  }

  private Element pipeline() {
    open("Pipeline");
    for (PlanStep step : steps) {
      Node node = step.node();
      // A model cannot stand alone, so one that is a step goes under the lexicon's forward model.
      start(isModel(node) ? Signature.of("M.GF1.001") : node.signature(), "Process");
      if (isModel(node)) {
        model(node);
      } else {
        ports(node);
      }
      for (Out<?> port : node.signature().outputs()) {
        for (Out<?> part :
            port.quantity().matches(Q.ESTIMATED_PARAMETERS) && !port.members().isEmpty()
                ? port.members()
                : List.of(port)) {
          quantity("OutputQuantity", part.quantity(), part.name(), node.unit(part), "", name(step));
        }
      }
      close();
      for (String equation : equations) {
        open.element()
            .children()
            .add(new Element("SetEqual", 0, Map.of(), Map.of(), equation, List.of()));
      }
      equations.clear();
    }
    return open.pop();
  }

  private static boolean isModel(Node node) {
    return node.signature().code().startsWith("M");
  }

  private void model(Node node) {
    start(node.signature(), "Model");
    close();
    ports(node);
  }

  private void ports(Node node) {
    for (MethodPort<?> port : node.signature().methods()) {
      if (node.binding(port)
          .filter(binding -> binding.origin() != Binding.Origin.SUPPLIED)
          .isPresent()) {
        Node method = node.method(port);
        if (isModel(method)) {
          model(method);
        } else {
          start(method.signature(), "Process");
          ports(method);
          close();
        }
      }
    }
    for (In<?> port : node.signature().inputs()) {
      Optional<Binding> binding = node.binding(port);
      if (binding.isEmpty()
          && (port.quantity().matches(Q.INITIAL_PARAMETERS) || port.role() == In.Role.AXIS)) {
        quantity(
            "InputQuantity",
            port.quantity(),
            port.name(),
            Unit.UNSTATED,
            "",
            port.role() == In.Role.AXIS ? "grid of the data" : "chosen for each curve");
      } else if (binding.isPresent() && binding.get().origin() != Binding.Origin.SUPPLIED) {
        input(node, port, binding.get());
      }
    }
  }

  private void input(Node node, In<?> port, Binding binding) {
    Optional<Value> typed = Origins.typed(plan, binding);
    Quantity quantity =
        port.quantity().matches(Q.DATA) || !port.quantity().unit().fits(node.unit(port))
            ? node.quantity(port)
            : port.quantity();
    String from =
        binding.source() instanceof Binding.Wired wired && typed.isEmpty()
            ? StepOrder.producer(plan, wired.wire()).map(this::name).orElse("supplied")
            : typed.isEmpty() ? "" : Origins.isDefault(plan, binding) ? "default" : "given";
    quantity(
        "InputQuantity",
        quantity,
        Words.label(node.signature(), port),
        node.unit(port),
        node.isFree(port) ? "Free" : "Static",
        from);
    if (port.gridQuantity().matches(Q.TIME)) {
      quantity("InputQuantity", Q.TIME, "", Unit.SECOND, "Static", from);
    }
    typed.ifPresent(
        value ->
            equations.add(
                Words.label(node.signature(), port)
                    + " ("
                    + code(port.quantity())
                    + ") = "
                    + Words.value(value)));
    Origins.input(plan, binding)
        .flatMap(PlanInput::grid)
        .filter(grid -> grid.literal() != null)
        .ifPresent(
            grid ->
                equations.add(
                    grid.quantity().name()
                        + " ("
                        + code(grid.quantity())
                        + ") = "
                        + Words.value(Objects.requireNonNull(grid.literal()))));
  }

  private void quantity(
      String tag, Quantity quantity, String ownName, Unit unit, String type, String instance) {
    open(tag);
    attribute("value", quantity.code().contains(".999") ? ownName : quantity.name());
    attribute("code", code(quantity));
    Unit usual = quantity.unit().isStated() ? quantity.unit() : unit;
    attribute(
        "unit",
        !usual.isStated() || (unit.isStated() && !unit.fits(usual))
            ? "variable"
            : usual.equals(Unit.ARBITRARY)
                ? "arbitrary"
                : usual.equals(Unit.ONE) ? "unitless" : usual.toString());
    attribute("type", type);
    attribute("instance", instance);
    close();
  }

  private static String code(Quantity quantity) {
    return quantity.code().replaceFirst("/.*", "")
        + (quantity.compartment().isEmpty() ? "" : ".[" + quantity.compartment() + "]");
  }

  private String name(PlanStep step) {
    return "step " + (steps.indexOf(step) + 1);
  }

  private void start(Signature signature, String tag) {
    open(tag);
    attribute("value", signature.name());
    attribute("code", signature.code().replaceFirst("/.*", ""));
    attribute(
        "instance", signature.isUnlisted() ? signature.code() + ": " + signature.reference() : "");
  }

  private void open(String tag) {
    open.push(new Element(tag, 0, new LinkedHashMap<>(), Map.of(), "", new ArrayList<>()));
  }

  private void close() {
    Element done = open.pop();
    open.element().children().add(done);
  }

  private void attribute(String key, String value) {
    if (!value.isEmpty()) {
      open.element().attributes().put(key, value);
    }
  }
}
