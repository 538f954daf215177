package org.perfusionlexicon.models.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.engine.ProcessCall;

/** The sequence models against a simulation of one pulse after another. */
class PulseSequenceTest {
  private static final double TR = 0.005;

  private static double relax(double m, double time, double rate) {
    return 1 + (m - 1) * Math.exp(-time * rate);
  }

  /** The signal of line n, once the cycle of prepulse, N lines and a rest has become steady. */
  private static double simulate(
      double prepulse,
      double rate,
      double degrees,
      int centre,
      int lines,
      double delay,
      double rest) {
    double angle = Math.toRadians(degrees);
    double m = 1;
    double signal = 0;
    for (int cycle = 0; cycle < 200; cycle++) {
      m = relax(m * prepulse, delay - (centre - 1) * TR, rate);
      for (int line = 1; line <= lines; line++) {
        signal = line == centre ? m * Math.sin(angle) : signal;
        m = relax(m * Math.cos(angle), line < lines ? TR : rest, rate);
      }
    }
    return 1000 * signal;
  }

  private static ProcessCall call(String code, double rate) {
    return ProcessCall.of(code).with("S0", 1000).with("R1", rate + " /s");
  }

  private static ProcessCall readout(String code, double rate, double degrees) {
    return call(code, rate).with("TR", "5 ms").with("flip", degrees + " deg");
  }

  @Test
  void everySequenceEqualsItsSimulation() {
    for (double rate : new double[] {0.3, 1, 25}) {
      for (double degrees : new double[] {4, 15, 90}) {
        assertThat(readout("M.SM2.002", rate, degrees).with("B1", "90 %").run().number("signal"))
            .isCloseTo(simulate(1, rate, 0.9 * degrees, 1, 200, 0, TR), within(1e-8));
        assertThat(
                readout("M.SM2.004", rate, degrees)
                    .with("n", 32)
                    .with("delay", "255 ms")
                    .run()
                    .number("signal"))
            .isCloseTo(simulate(0, rate, degrees, 32, 64, 0.255, 0.4), within(1e-9));
        assertThat(
                readout("M.SM2.006", rate, degrees)
                    .with("n", 32)
                    .with("N", 64)
                    .with("delay", "255 ms")
                    .with("TD", "400 ms")
                    .run()
                    .number("signal"))
            .isCloseTo(simulate(-1, rate, degrees, 32, 64, 0.255, 0.4), within(1e-9));
      }
      assertThat(call("M.SM2.003", rate).with("delay", "200 ms").run().number("signal"))
          .isCloseTo(simulate(0, rate, 90, 1, 1, 0.2, 0), within(1e-9));
      double inverted = simulate(-1, rate, 90, 1, 1, 0.2, 1e3);
      assertThat(call("M.SM2.005", rate).with("TI", "200 ms").run().number("signal"))
          .isCloseTo(inverted, within(1e-9));
      assertThat(
              call("M.SM2.005", rate)
                  .with("TI", "200 ms")
                  .with("magnitude", true)
                  .run()
                  .number("signal"))
          .isCloseTo(Math.abs(inverted), within(1e-9));
    }
  }

  @Test
  void aListOfFlipAnglesGivesACurveOverThem() {
    Curve curve =
        readout("M.SM2.002", 1, 1).with("flip", "[2, 15] deg").run().get("signal", Curve.class);
    assertThat(curve.grid()).hasToString("[2, 15] deg");
    assertThat(curve.get(1)).isCloseTo(simulate(1, 1, 15, 1, 200, 0, TR), within(1e-8));
  }

  @Test
  void eachVoxelHasItsOwnFlipAngleCorrection() {
    List<Results> results =
        readout("M.SM2.002", 1, 20)
            .runBlock("B1", List.of(Scalar.of(0.5), Scalar.of(1), Scalar.of(0.5)));
    assertThat(results.get(1).number("signal"))
        .isCloseTo(simulate(1, 1, 20, 1, 200, 0, TR), within(1e-8));
    assertThat(results.get(2).number("signal"))
        .isEqualTo(results.get(0).number("signal"))
        .isCloseTo(simulate(1, 1, 10, 1, 200, 0, TR), within(1e-8));
  }

  @Test
  void refusesImpossibleSettings() {
    assertThatThrownBy(() -> readout("M.SM2.002", 1, 15).with("B1", 95).run())
        .hasMessageContaining("'B1'")
        .hasMessageContaining("at most 3");
    assertThatThrownBy(
            () -> readout("M.SM2.004", 1, 15).with("n", 32).with("delay", "100 ms").run())
        .hasMessageContaining("shorter than (n - 1) TR");
    assertThatThrownBy(
            () ->
                readout("M.SM2.006", 1, 15)
                    .with("n", 9)
                    .with("N", 8)
                    .with("delay", "1 s")
                    .with("TD", "1 s")
                    .run())
        .hasMessageContaining("beyond the last line");
    assertThatThrownBy(
            () ->
                readout("M.SM2.002", 1, 15)
                    .with("R1", "[1, 2, 3] /s")
                    .with("flip", "[2, 15] deg")
                    .run())
        .hasMessageContaining("has 2 values, but goes with 3");
  }
}
