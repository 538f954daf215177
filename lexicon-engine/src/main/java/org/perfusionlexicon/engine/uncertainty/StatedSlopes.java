package org.perfusionlexicon.engine.uncertainty;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Selector;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.support.Differentiable;

/** Asks a step for its own derivatives, which spares the reruns of {@link Differences}. */
final class StatedSlopes {
  private StatedSlopes() {}

  /** Gives the derivatives of a stage by one slot, if its process is {@link Differentiable}. */
  static Optional<List<Slope>> of(
      Sensitivities.Stage stage, int slot, SlotValues values, ThreadContext thread) {
    Node node = stage.step().node();
    while (node.process() instanceof Selector) {
      List<MethodPort<?>> methods = node.signature().methods();
      node = node.method(methods.get(methods.size() - 1));
    }
    if (stage.byMember().contains(slot) || !(node.process() instanceof Differentiable process)) {
      return Optional.empty();
    }

    boolean oneOutput = values.rows(stage.outputs().get(0)).length == 1;
    boolean oneInput = values.rows(slot).length == 1;
    return process
        .slopes(
            values.block(node, thread),
            (setup, port) ->
                ((Node) setup).source(port) instanceof Binding.Wired wired
                    && wired.wire().slot() == slot)
        .map(
            rows ->
                IntStream.range(0, rows.length)
                    .filter(k -> rows[k].length > 0)
                    .mapToObj(k -> new Slope(oneOutput ? 0 : k, oneInput ? 0 : k, rows[k]))
                    .toList());
  }
}
