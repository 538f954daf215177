package org.perfusionlexicon.engine.resolve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.plan.Preparation;

/** Takes the voxels of some labels, or those that reach a threshold, from an image or a list. */
final class MaskPick {
  static final List<String> KEYS = List.of(Preparation.LABEL, Preparation.THRESHOLD);

  private MaskPick() {}

  /** Whether an input holds a mask or labels, whose values must never be interpolated. */
  static boolean isMask(Quantity quantity) {
    return Stream.of(Q.BINARY_MASK, Q.BINARY_AIF_MASK, Q.BINARY_ROI_MASK)
        .anyMatch(quantity::matches);
  }

  /** The picked voxels as 1 and the others as 0. Regions keep their labels, to be told apart. */
  static Value apply(Value value, Map<String, String> picks, Declaration declared) {
    if (picks.isEmpty()) {
      return value;
    }
    String name = declared.name();
    Image image = Shapes.reshape(value, In.image(name, declared.quantity()));
    if (!isMask(declared.quantity()) && !declared.quantity().matches(Q.DATA)) {
      throw new InputException(
          "'" + name + "' is no mask, so it has no label or threshold. Leave that out.");
    }
    if (picks.size() > 1) {
      throw new InputException("it has both a label and a threshold. Give one of the two.");
    }
    MaskValues held = MaskValues.of(image, name);
    String labels = picks.get(Preparation.LABEL);
    DoubleUnaryOperator pick =
        labels != null
            ? byLabel(labels, held, declared)
            : byThreshold(picks.getOrDefault(Preparation.THRESHOLD, ""), held, name);
    return value instanceof Samples typed
        ? typed.withValues(Arrays.stream(typed.toArray()).map(pick).toArray(), typed.unit())
        : Contents.mapped(image, image.unit(), pick);
  }

  private static DoubleUnaryOperator byLabel(String text, MaskValues held, Declaration declared) {
    String name = declared.name();
    if (!text.matches("\\[? *\\d{1,9}(\\.0*)?( *, *\\d{1,9}(\\.0*)?)* *]?")) {
      throw new InputException(
          "its label cannot be '%s'. Give a whole number, or a list as in %s.label=\"[1, 3]\"."
              .formatted(text, name));
    }
    if (held.hasFractions()) {
      throw new InputException(
          "it holds %s, so it has no labels. Give %s.threshold, or labels that were not interpolated."
              .formatted(held, name));
    }
    double[] wanted =
        Arrays.stream(text.replaceAll("[\\[\\] ]", "").split(",", -1))
            .mapToDouble(Double::parseDouble)
            .sorted()
            .toArray();
    for (double label : wanted) {
      if (!held.hasLabel(label)) {
        throw new InputException(
            "it has no label %d: it holds %s. Pick from those.".formatted((long) label, held));
      }
    }
    boolean keepsLabels = declared.quantity().matches(Q.BINARY_ROI_MASK);
    return x -> Arrays.binarySearch(wanted, Math.rint(x)) < 0 ? 0 : keepsLabels ? Math.rint(x) : 1;
  }

  private static DoubleUnaryOperator byThreshold(String text, MaskValues held, String name) {
    if (!(Literals.isLiteral(text)
        && Literals.parse(text) instanceof Scalar threshold
        && threshold.value() > 0)) {
      throw new InputException(
          "its threshold cannot be '%s'. Give one number above 0, as in %s.threshold=0.5."
              .formatted(text, name));
    }
    // In single precision, a voxel that was stored as 0.7 reaches a threshold of 0.7.
    float least = (float) threshold.value();
    if ((float) held.highest() < least) {
      throw new InputException(
          "no voxel reaches %s: it holds %s. Give a lower threshold.".formatted(text, held));
    }
    return x -> (float) x >= least ? 1 : 0;
  }
}
