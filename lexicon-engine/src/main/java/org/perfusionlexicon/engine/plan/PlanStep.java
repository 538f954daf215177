package org.perfusionlexicon.engine.plan;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;

/**
 * One step of a plan.
 *
 * @param outputs a wire for each output of the specialized signature, in order
 */
public record PlanStep(String name, Node node, List<Wire> outputs) {
  /** A wire going into a port, of the step or of a method beneath it. */
  public record Use(Wire wire, In<?> port) {}

  /** Every wire that goes in. */
  public List<Use> uses() {
    return node.tree()
        .flatMap(
            inner ->
                inner.signature().inputs().stream()
                    .flatMap(
                        port ->
                            inner.binding(port).stream()
                                .map(Binding::source)
                                .filter(Binding.Wired.class::isInstance)
                                .map(source -> new Use(((Binding.Wired) source).wire(), port))))
        .toList();
  }

  /** Whether it takes all voxels at once. */
  public boolean isWholeImage() {
    return node.tree()
        .anyMatch(
            inner ->
                inner.signature().inputs().stream()
                    .anyMatch(port -> Shapes.isWhole(port) && inner.isBound(port)));
  }
}
