package org.perfusionlexicon.deconvolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class DiscretizationTest {
  private static Curve sampled(DoubleUnaryOperator function, double step, int count) {
    double[] x = IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
    return new Curve(Vector.of(Arrays.stream(x).map(function).toArray()), Vector.of(x));
  }

  private static double[] convolve(ProcessCall rule, Curve g, Curve h) {
    return rule.with("kernel", g).with("data", h).run().get("convolution", Curve.class).toArray();
  }

  private static double bolus(double t) {
    return t * t * Math.exp(-t / 3);
  }

  /** The bolus convolved with exp(-t / 8). */
  private static double exact(double t) {
    double a = 1 / 3.0 - 1 / 8.0;
    return Math.exp(-t / 8)
        * (2 - Math.exp(-a * t) * (a * a * t * t + 2 * a * t + 2))
        / (a * a * a);
  }

  private static double error(String code, double shift, double step) {
    int count = (int) (40 / step);
    Curve g = sampled(DiscretizationTest::bolus, step, count);
    double[] f =
        code.equals("G.DI1.006")
            ? Arrays.stream(
                    ProcessCall.of(code)
                        .with("kernel", g)
                        .with("T", 8)
                        .run()
                        .get("convolution", Curve.class)
                        .toArray())
                .map(x -> 8 * x)
                .toArray()
            : convolve(
                ProcessCall.of(code),
                g,
                sampled(t -> Math.exp(-(t + shift * step) / 8), step, count));
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.abs(f[i] - exact(i * step)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "G.DI1.001, 0, 1",
    "G.DI1.002, 0, 1",
    "G.DI1.003, 0, 2",
    "G.DI1.004, 0, 1",
    "G.DI1.005, 0, 1",
    "G.DI1.005, 0.5, 2",
    "G.DI1.006, 0, 2"
  })
  void convergesAtItsOrder(String code, double shift, double order) {
    assertThat(Math.log(error(code, shift, 0.5) / error(code, shift, 0.25)) / Math.log(2))
        .isCloseTo(order, within(0.1));
  }

  @Test
  void volterraIsExactForStraightLines() {
    double[] f =
        convolve(
            ProcessCall.of("G.DE1.001").with("method", "G.DI1.003"),
            sampled(t -> 1 + t, 0.5, 9),
            sampled(t -> 2 - t, 0.5, 9));
    assertThat(f)
        .containsExactly(
            sampled(t -> 2 * t + t * t / 2 - t * t * t / 6, 0.5, 9).toArray(), within(1e-12));
  }

  @Test
  void aNegativeLagAdvancesTheKernel() {
    Curve g = new Curve(Vector.of(0, 0, 6, 0, 0), Vector.of(0, 1, 2, 3, 4));
    Curve early = new Curve(Vector.of(1, 0), Vector.of(-1, 0));
    assertThat(convolve(ProcessCall.of("G.DI1.002"), g, early)).containsExactly(0, 6, 0, 0, 0);
    assertThat(convolve(ProcessCall.of("G.DI1.004").with("k", 1), g, early))
        .containsExactly(1, 4, 1, 0, 0);
    assertThat(convolve(ProcessCall.of("G.DI1.002").with("rule", "G.DI1.003"), g, early))
        .containsExactly(1, 4, 1, 0, 0);
    assertThatThrownBy(() -> convolve(ProcessCall.of("G.DI1.001"), g, early))
        .hasMessageContaining("before lag 0");
  }

  @Test
  void onlyTheExponentialRuleTakesAnUnevenGrid() {
    Curve ramp = new Curve(Vector.of(0, 1, 5), Vector.of(0, 1, 5));
    ProcessCall exponential = ProcessCall.of("G.DI1.006").with("kernel", ramp);
    assertThat(exponential.with("T", 2).run().get("convolution", Curve.class).get(2))
        .isCloseTo(5 + 2 * Math.expm1(-2.5), within(1e-12));
    assertThat(exponential.with("T", 0).run().get("convolution", Curve.class).toArray())
        .containsExactly(0, 1, 5);
    assertThatThrownBy(() -> convolve(ProcessCall.of("G.DI1.001"), ramp, ramp))
        .hasMessageContaining("not even");
  }

  @Test
  void refusesCurvesOfDifferentSpacing() {
    assertThatThrownBy(
            () ->
                convolve(ProcessCall.of("G.DI1.001"), sampled(t -> t, 1, 4), sampled(t -> t, 2, 4)))
        .hasMessageContaining("one spacing");
  }
}
