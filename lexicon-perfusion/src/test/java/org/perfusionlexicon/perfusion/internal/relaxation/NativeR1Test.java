package org.perfusionlexicon.perfusion.internal.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.testing.PublicData;

class NativeR1Test {
  private static final double[] FLIPS = {2, 5, 12, 20};
  private static final double[] DELAYS = {0.1, 0.3, 0.7, 1.2, 2.5, 5};

  private static ProcessCall vfa(double[] signal, double[] flips, double tr) {
    return ProcessCall.of("P.NR2.002")
        .with("signal", new Curve(Vector.of(signal), Vector.of(flips, "deg")))
        .with("TR", Scalar.of(tr, "s"));
  }

  private static ProcessCall vfa(double t1, double b1) {
    double e = Math.exp(-0.005 / t1);
    return vfa(
        Arrays.stream(FLIPS)
            .map(a -> Math.toRadians(a * b1))
            .map(a -> 900 * Math.sin(a) * (1 - e) / (1 - e * Math.cos(a)))
            .toArray(),
        FLIPS,
        0.005);
  }

  private static Results recovery(String code, DoubleUnaryOperator signal) {
    return ProcessCall.of(code)
        .with(
            "signal",
            new Curve(
                Vector.of(Arrays.stream(DELAYS).map(signal).toArray()), Vector.of(DELAYS, "s")))
        .run();
  }

  private static double[] cell(Map<String, String> row, String column) {
    return PublicData.numbers(Objects.requireNonNull(row.get(column)));
  }

  @Test
  void bothInversionsRecoverT1AndS0UnderB1() {
    for (String inversion : List.of("G.MI1.001", "G.MI1.002")) {
      Results found =
          ProcessCall.of("P.NR1.001")
              .with("method", vfa(1.3, 0.85).with("B1", 0.85).with("inversion", inversion))
              .run();
      assertThat(found.status()).isEqualTo(Status.OK);
      assertThat(found.number("T1")).isCloseTo(1.3, within(1e-6));
      assertThat(found.number("S0")).isCloseTo(900, within(1e-3));
    }
  }

  @Test
  void meetsOsipisToleranceInEveryCase() {
    int cases = 0;
    for (String site : List.of("brain", "quiba", "prostate")) {
      for (Map<String, String> row : PublicData.osipi("t1_" + site + "_data.csv")) {
        boolean prostate = site.equals("prostate");
        double expected =
            prostate
                ? 1000 / cell(row, "T1 nonlinear")[0]
                : cell(row, "R1")[0] * (site.equals("quiba") ? 1000 : 1);
        Results found =
            vfa(cell(row, "s"), cell(row, "FA"), cell(row, "TR")[0] / (prostate ? 1000 : 1)).run();
        assertThat(found.number("R10"))
            .as(row.get("label"))
            .isCloseTo(expected, within(0.05 + 0.05 * expected));
        cases++;
      }
    }
    assertThat(cases).isEqualTo(171);
  }

  @Test
  void flagsADoubtfulT1AndFailsAnAbsurdOne() {
    assertThat(vfa(9, 1).run().status()).isEqualTo(Status.IMPLAUSIBLE);
    assertThat(vfa(90, 1).run().status()).isEqualTo(Status.BEYOND_MODEL);
    assertThat(vfa(new double[] {100, 10, 3, 1}, FLIPS, 0.005).run().status().isFailure()).isTrue();
    assertThat(vfa(new double[] {20, 70, 10, 40}, FLIPS, 0.005).run().status())
        .isEqualTo(Status.NOT_IDENTIFIABLE);
    assertThat(vfa(new double[4], FLIPS, 0.005).run().status()).isEqualTo(Status.ZERO_SIGNAL);
    assertThatThrownBy(() -> vfa(new double[] {5, 6}, new double[] {10, 10}, 0.005).run())
        .hasMessageContaining("two or more");
  }

  @Test
  void recoveryCurvesGiveT1WithOrWithoutTheirSign() {
    for (double t1 : new double[] {0.3, 0.95, 1.1, 3}) {
      assertThat(recovery("P.NR2.003", t -> 50 * (1 - Math.exp(-t / t1))).number("T1"))
          .isCloseTo(t1, within(1e-5));
      assertThat(recovery("P.NR2.004", t -> 50 * (1 - 2 * Math.exp(-t / t1))).number("T1"))
          .isCloseTo(t1, within(1e-5));
      assertThat(recovery("P.NR2.004", t -> 50 * Math.abs(1 - 2 * Math.exp(-t / t1))).number("T1"))
          .isCloseTo(t1, within(1e-5));
    }
  }

  @Test
  void aFixedValueNeedsItsUnitAndAPossibleSize() {
    assertThat(ProcessCall.of("P.NR2.001").with("Q.NR1.001", "0.002 /ms").run().number("T1"))
        .isEqualTo(0.5);
    assertThat(ProcessCall.of("P.NR2.001").with("T1", "1250 ms").run().number("R10"))
        .isEqualTo(0.8);
    assertThatThrownBy(() -> ProcessCall.of("P.NR2.001").with("R10", 1).run())
        .hasMessageContaining("needs a unit");
    assertThatThrownBy(() -> ProcessCall.of("P.NR2.001").with("T1", "1400 s").run())
        .hasMessageContaining("cannot be 1400 s");
  }

  @Test
  void calibrationCanTakeS0FromTheMeasurement() {
    assertThat(ProcessCall.of("P.SC2.001/calibration").with("method", vfa(1, 1)).run().number("S0"))
        .isCloseTo(900, within(1e-3));
    assertThatThrownBy(
            () ->
                ProcessCall.of("P.SC2.001/calibration")
                    .with("method", ProcessCall.of("P.NR2.001").with("T1", "1 s"))
                    .run())
        .hasMessageContaining("does not give 'S0'");
  }
}
