package org.perfusionlexicon.pipeline.internal.record;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.run.Result;
import org.perfusionlexicon.support.Storage;

/** The acquisition settings that a motion-corrected series keeps, so that a recipe can take it. */
final class InheritedSettings {
  private static final Unit DEGREE = Unit.parse("deg");

  private InheritedSettings() {}

  /** Gives the sidecar's keys, if the result is the one signal of a run with its motion undone. */
  static Map<String, Object> of(Result result, Plan plan) {
    Set<Integer> upstream = Plan.reach(plan.slots(), List.of(result.output().wire()));
    boolean corrected =
        plan.steps().stream()
            .flatMap(step -> step.outputs().stream())
            .anyMatch(wire -> upstream.contains(wire.slot()) && wire.name().endsWith(".corrected"));
    List<PlanInput> signals =
        plan.inputs().stream()
            .filter(input -> upstream.contains(input.wire().slot()))
            .filter(input -> input.wire().quantity().matches(Q.SIGNAL))
            .toList();
    Map<String, Object> keys = new TreeMap<>();
    if (corrected && signals.size() == 1 && result.quantity().matches(Q.SIGNAL)) {
      signals
          .get(0)
          .file()
          .map(file -> plan.opened().settings(file.name()))
          .ifPresent(settings -> settings.forEach((key, value) -> keys.put(key, plain(value))));
    }
    if (keys.remove(Storage.SLICE_AXIS) instanceof Double axis) {
      keys.put("SliceEncodingDirection", List.of("i", "j", "k").get(axis.intValue()));
    }
    return keys;
  }

  /** BIDS has angles in degrees, and the other settings in coherent units. */
  private static Object plain(Samples value) {
    Unit unit = value.unit().isStated() && value.unit().fits(DEGREE) ? DEGREE : Unit.ONE;
    List<Double> numbers =
        Arrays.stream(value.toArray())
            .mapToObj(x -> Double.isFinite(x) ? Double.parseDouble(unit.formatNumber(x)) : x)
            .toList();
    return value instanceof Scalar ? numbers.get(0) : numbers;
  }
}
