package org.perfusionlexicon.optimize.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.engine.ProcessCall;

class ModelSelectionTest {
  private static ProcessCall fit(ProcessCall model, int iterations) {
    return ProcessCall.of("G.MI1.002")
        .with(
            "optimizer",
            ProcessCall.of("G.OP1.001")
                .with("max_iterations", iterations)
                .with("cost", ProcessCall.of("G.OP2.001").with("model", model)));
  }

  private static Results select(int lineIterations, double... values) {
    return ProcessCall.of("G.MI1.999/model-selection")
        .with("data", OptimizationTest.curve(values))
        .with("first", fit(ProcessCall.of(new Line()).with("offset", "0 mM"), 100))
        .with("second", fit(ProcessCall.of(new Line()), lineIterations))
        .run();
  }

  @Test
  void keepsTheLargerModelOnlyWhereTheDataPayForIt() {
    Results line = select(100, 2.1, 2.9, 3.9, 5.1, 6.1, 6.9, 7.9, 9.1);
    assertThat(line.get("choice", Text.class).text()).isEqualTo("M.IC1.999/line (second)");
    assertThat(line.get("parameters", Parameters.class).names())
        .containsExactly("Ktrans", "offset");
    assertThat(line.number("offset")).isCloseTo(2, within(1e-4));
    assertThat(line.get("covariance", Matrix.class).get(0, 0))
        .isCloseTo(0.08 / 6 / 42, within(1e-8));
    Results throughZero = select(100, 0.1, 0.9, 1.9, 3.1, 4.1, 4.9, 5.9, 7.1);
    assertThat(throughZero.status()).isEqualTo(Status.OK);
    assertThat(throughZero.number("Ktrans")).isCloseTo(1, within(1e-4));
    assertThat(throughZero.number("offset")).isNaN();
    assertThat(throughZero.number("offset_sd")).isNaN();
  }

  @Test
  void correctsForFewPoints() {
    // The offset cuts the SSE from 0.1067 to 0.04, which gains 4.9: enough for AIC's 2, not for the
    // corrected 20.
    assertThat(select(100, 0.3, 1.1, 2.2, 3.1, 4.3).number("offset")).isNaN();
  }

  @Test
  void takesTheSimplerModelForExactData() {
    assertThat(select(100, 0, 1, 2, 3, 4, 5, 6, 7).number("offset")).isNaN();
    assertThat(select(100, 0, 0, 0, 0, 0, 0, 0, 0).number("offset")).isNaN();
  }

  @Test
  void passesOverACandidateThatFails() {
    assertThat(select(1, 2.1, 2.9, 3.9, 5.1, 6.1, 6.9, 7.9, 9.1).get("choice", Text.class).text())
        .endsWith("(first)");
  }
}
