package org.perfusionlexicon.engine.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.bind.Wire;

/**
 * A pipeline with every default, wire and alternative settled. The executor, the audit, the methods
 * text and the run's record all read this.
 *
 * @param inputs those that the steps need, in the order they were declared
 * @param steps those that the outputs, the mask or the report need, each after those it uses
 * @param relabels the steps that only give a value another quantity or unit
 * @param perRegion the labels, if results are of each region's mean rather than of each voxel
 * @param slots where each wire's value comes from
 * @param domain the voxels or curves that results are given for; none if nothing varies
 * @param opened the files that its inputs are read from
 */
public record Plan(
    String name,
    String description,
    List<PlanInput> inputs,
    List<PlanStep> steps,
    List<Relabel> relabels,
    Optional<Wire> mask,
    Optional<Wire> perRegion,
    List<Output> outputs,
    Map<String, Wire> report,
    List<Slot> slots,
    Optional<Geometry> domain,
    boolean byIndex,
    List<String> warnings,
    OpenedFiles opened) {

  /** A result by name. Named numbers are given as one output for each member. */
  public record Output(String name, Wire wire, String note) {}

  /** One wire under another's name, quantity and unit. */
  public record Relabel(Wire from, Wire to) {}

  /** The origin of a value. */
  public sealed interface Slot {}

  /** An input. */
  public record Given(PlanInput input) implements Slot {}

  /** One output of a step, by its index in the signature. */
  public record Produced(PlanStep step, int output) implements Slot {}

  /** The grid of a curve. */
  public record GridOf(Wire curve) implements Slot {}

  /** The steps that results rest on: all but those that only the report needs. */
  public List<PlanStep> analysis() {
    Set<Integer> needed =
        reach(
            slots,
            Stream.concat(
                    outputs.stream().map(Output::wire),
                    Stream.concat(mask.stream(), perRegion.stream()))
                .toList());
    return steps.stream()
        .filter(step -> step.outputs().stream().anyMatch(wire -> needed.contains(wire.slot())))
        .toList();
  }

  /** Gives those of the plug-ins that this plan's processes come from. */
  public List<Plugin> used(List<Plugin> plugins) {
    return plugins.stream()
        .filter(
            plugin ->
                steps.stream()
                    .flatMap(step -> step.node().tree())
                    .anyMatch(node -> plugin.provides(node.signature().code())))
        .toList();
  }

  /** The slots of these wires, and of all they are computed from. */
  public static Set<Integer> reach(List<Slot> slots, List<Wire> wires) {
    Set<Integer> reached = new TreeSet<>();
    Deque<Wire> waiting = new ArrayDeque<>(wires);
    while (!waiting.isEmpty()) {
      int index = waiting.pop().slot();
      if (!reached.add(index)) {
        continue;
      }
      Slot slot = slots.get(index);
      if (slot instanceof Produced produced) {
        produced.step().uses().forEach(use -> waiting.push(use.wire()));
      } else if (slot instanceof GridOf grid) {
        waiting.push(grid.curve());
      } else if (slot instanceof Given given) {
        given.input().grid().ifPresent(waiting::push);
      }
    }
    return reached;
  }
}
