package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/** The slots and steps made so far, of which a plan keeps those that its results need. */
final class Wiring {
  private final List<Plan.Slot> slots = new ArrayList<>();
  private final List<PlanStep> steps = new ArrayList<>();
  private final List<Plan.Relabel> relabels = new ArrayList<>();
  private final Map<String, Wire> grids = new HashMap<>();
  private final Map<Integer, Map<String, Wire>> members = new HashMap<>();

  int nextSlot() {
    return slots.size();
  }

  void addSlot(Plan.Slot slot) {
    slots.add(slot);
  }

  void addRelabel(Plan.Relabel relabel) {
    relabels.add(relabel);
  }

  Wire gridOf(Wire curve) {
    return grids.computeIfAbsent(
        curve.name(),
        key -> {
          Value value =
              slots.get(curve.slot()) instanceof Plan.Given given
                  ? given.input().value().orElse(null)
                  : null;
          Vector known =
              value instanceof Curve one
                  ? one.grid()
                  : value instanceof Image image ? image.grid().orElse(null) : null;
          if (value != null && known == null) {
            throw new InputException(
                "$" + curve.name() + " has no grid. Give a series with its frame times.");
          }
          Quantity quantity =
              curve.gridUnit().isStated() && curve.gridUnit().fits(Unit.SECOND)
                  ? Q.TIME
                  : Q.DATA_GRID;
          Wire wire =
              new Wire(
                  curve.name() + ".grid",
                  nextSlot(),
                  -1,
                  quantity,
                  Vector.class,
                  curve.gridUnit(),
                  Unit.UNSTATED,
                  known);
          addSlot(new Plan.GridOf(curve));
          return wire;
        });
  }

  /** Gives each output of a step a slot, and each output and member a wire. */
  Referent.Wired addStep(String name, Node node) {
    Map<String, Wire> parts = new LinkedHashMap<>();
    List<Out<?>> ports = node.signature().outputs();
    List<Wire> wires = new ArrayList<>();
    for (Out<?> port : ports) {
      Unit gridUnit = port.type() == Scalar.class ? Unit.UNSTATED : node.outputGridUnit();
      wires.add(
          new Wire(
              name + "." + port.name(),
              nextSlot() + wires.size(),
              -1,
              port.quantity(),
              port.type(),
              node.unit(port),
              gridUnit,
              null));
      parts.put(port.name(), wires.get(wires.size() - 1));
    }
    for (int i = 0; i < ports.size(); i++) {
      List<Out<Scalar>> named = ports.get(i).members();
      for (int j = 0; j < named.size(); j++) {
        Out<Scalar> member = named.get(j);
        String key =
            parts.containsKey(member.name())
                ? ports.get(i).name() + "." + member.name()
                : member.name();
        parts.put(
            key,
            new Wire(
                name + "." + key,
                wires.get(i).slot(),
                j,
                member.quantity(),
                Scalar.class,
                node.unit(member),
                Unit.UNSTATED,
                null));
        members
            .computeIfAbsent(wires.get(i).slot(), slot -> new LinkedHashMap<>())
            .put(member.name(), parts.get(key));
      }
      wires.set(i, wires.get(i).withMembers(List.copyOf(membersOf(wires.get(i)).values())));
      parts.put(ports.get(i).name(), wires.get(i));
    }
    PlanStep step = new PlanStep(name, node, List.copyOf(wires));
    for (int i = 0; i < ports.size(); i++) {
      addSlot(new Plan.Produced(step, i));
    }
    steps.add(step);
    return new Referent.Wired(wires.get(0), parts, "");
  }

  /** The members of named numbers that a step gives, by their own names. */
  Map<String, Wire> membersOf(Wire wire) {
    return wire.member() < 0 ? members.getOrDefault(wire.slot(), Map.of()) : Map.of();
  }

  List<Plan.Slot> slots() {
    return List.copyOf(slots);
  }

  /** The steps that give any of these slots, each after those it uses. */
  List<PlanStep> steps(Set<Integer> needed) {
    return steps.stream()
        .filter(step -> step.outputs().stream().anyMatch(wire -> needed.contains(wire.slot())))
        .toList();
  }

  List<Plan.Relabel> relabels(Set<Integer> needed) {
    return relabels.stream().filter(relabel -> needed.contains(relabel.from().slot())).toList();
  }
}
