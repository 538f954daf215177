package org.perfusionlexicon.engine.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.method.Check;
import org.perfusionlexicon.api.method.Verdict;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.block.Remarks;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/** Runs the checks of a plan. None can fail the run. */
final class Checks {
  private Checks() {}

  /** Takes what gives a wire's value, by running whatever the wire rests on. */
  static Map<String, Verdict> run(Plan plan, Function<Wire, Value> values, Remarks remarks) {
    Map<String, Verdict> verdicts = new LinkedHashMap<>();
    for (PlanStep step : plan.steps()) {
      if (step.node().process() instanceof Check check) {
        verdicts.put(
            step.name().replaceFirst("(?<=.)_check$", ""),
            heeding(remarks.warningsOf(check.watches()), verdict(step, values)));
      }
    }
    return Collections.unmodifiableMap(verdicts);
  }

  /** A verdict must not call good what the run has warned of. */
  private static Verdict heeding(List<String> warnings, Verdict verdict) {
    return warnings.isEmpty() || verdict.outcome() != Verdict.Outcome.GOOD
        ? verdict
        : new Verdict(
            Verdict.Outcome.DOUBTFUL, String.join(" ", warnings) + " " + verdict.message());
  }

  private static Verdict verdict(PlanStep step, Function<Wire, Value> values) {
    try {
      String word = text(step, Check.OUTCOME, values);
      return new Verdict(
          Arrays.stream(Verdict.Outcome.values())
              .filter(outcome -> outcome.word().equals(word))
              .findFirst()
              .orElseThrow(),
          text(step, Check.MESSAGE, values));
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException e) {
      return new Verdict(
          Verdict.Outcome.NOT_CHECKED, "It could not be computed: " + e.getMessage());
    }
  }

  private static String text(PlanStep step, Out<Text> port, Function<Wire, Value> values) {
    for (Wire wire : step.outputs()) {
      if (wire.name().equals(step.name() + "." + port.name())
          && values.apply(wire) instanceof Text text) {
        return text.text();
      }
    }
    throw new InputException(
        "it gives no one '" + port.name() + "' for the study. Take voxels at image ports.");
  }
}
