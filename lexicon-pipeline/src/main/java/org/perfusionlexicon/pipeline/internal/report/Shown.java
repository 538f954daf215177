package org.perfusionlexicon.pipeline.internal.report;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Result;

/**
 * What a report shows besides the results: what the pipeline's {@code report} block names or, where
 * it is silent, what the plan suggests.
 */
record Shown(Outcome outcome) {
  /** A value with the wire it came by. */
  record Item<T extends Value>(Wire wire, T value) {}

  /** Each voxel's data: those of the last fit, else the first series that was given. */
  Optional<Item<Image>> curve() {
    return first(
        Image.class,
        image -> image.frames() > 1,
        named("curve"),
        lastFit().flatMap(Shown::data),
        inputs());
  }

  /** Each voxel's fitted curve. Reading it fits the voxels again. */
  Optional<Item<Image>> fit() {
    boolean curveWasChosen = outcome.plan().report().containsKey("curve");
    return first(
        Image.class,
        image -> image.frames() > 1,
        named("fit"),
        lastFit()
            .filter(step -> !curveWasChosen && data(step).findAny().isPresent())
            .flatMap(Shown::fitted));
  }

  /** What maps are drawn over. A series stands for its mean. */
  Optional<Item<Image>> anatomy() {
    return first(
        Image.class,
        image -> true,
        named("anatomy"),
        inputs().filter(wire -> wire.type() != Scalar.class),
        inputs());
  }

  Optional<Item<Curve>> aif() {
    Stream<Wire> used =
        outcome.plan().steps().stream()
            .flatMap(step -> step.uses().stream())
            .filter(use -> use.port().name().equals("aif"))
            .map(PlanStep.Use::wire);
    Stream<Wire> given =
        outcome.plan().outputs().stream()
            .filter(output -> output.name().equals("aif"))
            .map(Plan.Output::wire);
    return first(Curve.class, curve -> true, named("aif"), given, used);
  }

  Optional<Item<Image>> aifMask() {
    return first(Image.class, image -> image.frames() == 1, named("aif_mask"));
  }

  Optional<Item<Image>> regions() {
    return first(Image.class, image -> image.frames() == 1, named("regions"));
  }

  /** A wire's value. An image is read plainly, since the run's progress bars have closed. */
  static Value probe(Outcome outcome, Wire wire) {
    Value value = outcome.probe().apply(wire);
    return value instanceof Image image
        ? image.withSource(image.unit(), new Plainly(image))
        : value;
  }

  private record Plainly(Image image) implements Image.Source {
    @Override
    public double[][] read(int[] voxels) {
      return image.read(voxels);
    }

    @Override
    public void readFrames(int[] voxels, double[][] frames) {
      image.readFrames(voxels, frames);
    }
  }

  private Stream<Wire> named(String key) {
    return Stream.ofNullable(outcome.plan().report().get(key));
  }

  private Stream<Wire> inputs() {
    return outcome.plan().inputs().stream()
        .filter(input -> input.value().orElse(null) instanceof Image)
        .map(PlanInput::wire);
  }

  private Stream<PlanStep> lastFit() {
    return outcome.plan().analysis().stream()
        .filter(
            step ->
                step.node().signature().code().startsWith("G.MI1.")
                    && fitted(step).findAny().isPresent())
        .reduce((earlier, later) -> later)
        .stream();
  }

  private static Stream<Wire> fitted(PlanStep step) {
    return step.outputs().stream().filter(wire -> wire.name().endsWith(".curve"));
  }

  private static Stream<Wire> data(PlanStep step) {
    return step.uses().stream()
        .filter(use -> use.port().name().equals("data"))
        .map(PlanStep.Use::wire);
  }

  @SafeVarargs
  private <T extends Value> Optional<Item<T>> first(
      Class<T> type, Predicate<T> suits, Stream<Wire>... choices) {
    for (Stream<Wire> choice : choices) {
      for (Wire wire : choice.toList()) {
        Optional<T> value = value(wire).filter(type::isInstance).map(type::cast).filter(suits);
        if (value.isPresent()) {
          return Optional.of(new Item<>(wire, value.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** A result is taken as it stands, which spares computing it again. */
  private Optional<Value> value(Wire wire) {
    try {
      return outcome.results().stream()
          .filter(
              result ->
                  result.output().wire().slot() == wire.slot()
                      && result.output().wire().member() == wire.member())
          .map(Result::value)
          .findFirst()
          .or(() -> Optional.of(probe(outcome, wire)));
    } catch (InputException noVoxelHasIt) {
      return Optional.empty();
    }
  }
}
