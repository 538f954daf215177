package org.perfusionlexicon.perfusion.internal.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** Conversions whose inversion is a fit. */
class SampleBySampleFitTest {
  private static final Vector TIMES = Vector.of(new double[] {0, 5, 10}, "s");

  private static Results fit(String code, String port, Curve data, ProcessCall model) {
    return ProcessCall.of(code)
        .with(port, data)
        .with("model", model)
        .with("inversion", "G.MI1.002")
        .run();
  }

  @Test
  void solvesEachSampleWithThatSamplesKnownValues() {
    ProcessCall model =
        ProcessCall.of("M.EL1.003").with("r1", "4 /s/mM").with("R10", "[1, 2, 3] /s");
    Curve solved =
        (Curve)
            fit(
                    "P.EC1.001",
                    "property",
                    new Curve(Vector.of(new double[] {0.6, 2, 11}, "1/s"), TIMES),
                    model)
                .main();
    assertThat(solved.toArray()).containsExactly(new double[] {-0.1, 0, 2}, within(1e-7));
    assertThat(solved.grid()).isEqualTo(TIMES);
  }

  @Test
  void failsACurveThatTheModelCannotReach() {
    ProcessCall model =
        ProcessCall.of("M.SM2.002").with("S0", 100).with("TR", "5 ms").with("flip", "30 deg");
    assertThat(fit("P.SE1.001", "signal", new Curve(Vector.of(2, 9, 51), TIMES), model).status())
        .isEqualTo(Status.BEYOND_MODEL);
  }

  @Test
  void stillFitsOneRateToSeveralEchoes() {
    Curve echoes =
        new Curve(
            Vector.of(100 * Math.exp(-0.2), 100 * Math.exp(-0.6)),
            Vector.of(new double[] {10, 30}, "ms"));
    assertThat(
            ((Scalar)
                    fit("P.SE1.001", "signal", echoes, ProcessCall.of("M.SM1.001").with("S0", 100))
                        .main())
                .value())
        .isCloseTo(20, within(1e-6));
  }
}
