package org.perfusionlexicon.engine.resolve;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.support.Digits;
import org.perfusionlexicon.support.Refusal;

/** Looks at each input that a plan uses as a mask, so that none is pooled silently. */
record MaskReview(Request request, ResolutionLog log) {
  void run(List<PlanInput> inputs, List<PlanStep> steps, Optional<Wire> mask) {
    Set<Integer> atMaskPorts =
        Stream.concat(
                mask.stream(),
                steps.stream()
                    .flatMap(step -> step.uses().stream())
                    .filter(use -> use.port().type() == Mask.class)
                    .map(PlanStep.Use::wire))
            .map(Wire::slot)
            .collect(Collectors.toSet());
    for (PlanInput input : inputs) {
      Quantity quantity = input.wire().quantity();
      Value value = input.value().orElse(null);
      // A step may stand between a mask and its port, so the declared quantity counts too.
      boolean isMask =
          atMaskPorts.contains(input.wire().slot())
              || quantity.matches(Q.BINARY_MASK)
              || quantity.matches(Q.BINARY_AIF_MASK);
      if (isMask
          && !input.preparation().isPicked()
          && (value instanceof Image || value instanceof Vector)) {
        try {
          review(input, Shapes.reshape(value, In.image(input.name(), quantity)));
        } catch (InputException e) {
          log.fail(
              Refusal.ruleOf(e), input.place(), quantity.code(), String.valueOf(e.getMessage()));
        }
      }
    }
  }

  private void review(PlanInput input, Image image) {
    // A file that a setting hands to a port is named after the port, and placed at the setting.
    String argument = input.place().source();
    String name = request.file().inputs().containsKey(argument) ? argument : input.name();
    MaskValues held = MaskValues.of(image, name);
    if (held.count() == 0 && request.file().isRecipe()) {
      throw new InputException("the mask is empty. Give one that is positive in some voxel.");
    }
    if (!held.isBinary()) {
      warnOfPooling(name, held, mend(name, input, held));
    }
  }

  /** Looks at a list that was typed straight at a port, and so is no input. */
  void typed(Vector list, In<?> port) {
    MaskValues held =
        MaskValues.of(Shapes.reshape(list, In.image(port.name(), port.quantity())), port.name());
    if (!held.isBinary()) {
      warnOfPooling(port.name(), held, "Type 1 for those that count, and 0 for the others");
    }
  }

  private void warnOfPooling(String name, MaskValues held, String mend) {
    log.warnings.add(
        "'%s' is not a binary mask: it holds %s. All its %d positive voxels are pooled. %s."
            .formatted(name, held, held.count(), mend));
  }

  private String mend(String name, PlanInput input, MaskValues held) {
    if (!request.file().inputs().containsKey(name)) {
      return "Make it binary, or make it an input of the pipeline and pick a label or a threshold";
    }
    if (!held.hasLabels()) {
      return "Choose which of them count, as in %s.threshold=%s"
          .formatted(name, Digits.format(held.highest() / 2, Unit.ONE, 1));
    }
    boolean named = input.file().filter(file -> file.name().endsWith(".seg.nrrd")).isPresent();
    return "Pick one, as in %s.label=%d%s, or pool them on purpose with %s.threshold=%d"
        .formatted(
            name,
            held.firstLabel(),
            named ? " or " + name + ".segment=NAME" : "",
            name,
            held.firstLabel());
  }
}
