package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.engine.ProcessCall;

/** Fits and comparisons that the tests of chained and stated models share. */
final class Fits {
  private Fits() {}

  static ProcessCall of(Object model, Object data) {
    return ProcessCall.of("G.OP1.001")
        .with("cost", ProcessCall.of("G.OP2.001").with("data", data).with("model", model));
  }

  static void assertFinds(Results fit, double percent, Map<String, Double> truth) {
    assertThat(fit.status().isFailure()).as(fit.status().reason()).isFalse();
    truth.forEach(
        (name, value) ->
            assertThat(fit.number(name)).as(name).isCloseTo(value, withinPercentage(percent)));
  }
}
