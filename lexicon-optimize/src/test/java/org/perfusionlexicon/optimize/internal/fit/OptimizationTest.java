package org.perfusionlexicon.optimize.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class OptimizationTest {
  // Regression on t = 0..4: slope 0.8, offset 1.4, SSE 3.6, Sxx 10.
  private static final Curve DATA = curve(1, 3, 2, 5, 4);

  static Curve curve(double... values) {
    return new Curve(
        Vector.of(values, "mM"),
        Vector.of(IntStream.range(0, values.length).asDoubleStream().toArray(), "s"));
  }

  private static ProcessCall cost(Curve data) {
    return ProcessCall.of("G.OP2.001").with("data", data).with("model", new Line());
  }

  private static ProcessCall optimizer(ProcessCall cost) {
    return ProcessCall.of("G.OP1.001").with("cost", cost).with("ftol", 1e-14);
  }

  private static Results fit(ProcessCall optimizer) {
    return ProcessCall.of("G.MI1.002").with("optimizer", optimizer).run();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"G.OP1.001", "G.OP1.999/gauss-newton", "G.OP1.999/trust-region-reflective"})
  void givesTheStatisticsOfALinearRegression(String code) {
    Results fit = fit(ProcessCall.of(code).with("cost", cost(DATA)).with("Q.OP1.011", 1e-14));
    assertThat(fit.status()).isEqualTo(Status.OK);
    assertThat(fit.get("Ktrans", Scalar.class).unit()).isEqualTo(Unit.parse("1/min"));
    assertThat(fit.get("Ktrans_sd", Scalar.class).unit()).isEqualTo(Unit.parse("1/min"));
    Map.of(
            "Ktrans",
            0.8,
            "offset",
            1.4,
            "sse",
            3.6,
            "cost",
            3.6,
            "df",
            3.0,
            "aic",
            4 + 5 * Math.log(3.6),
            "Ktrans_sd",
            Math.sqrt(0.12),
            "offset_sd",
            Math.sqrt(0.72))
        .forEach(
            (name, value) -> assertThat(fit.number(name)).as(name).isCloseTo(value, within(1e-6)));
    assertThat(fit.get("covariance", Matrix.class).get(0, 1)).isCloseTo(-0.24, within(1e-6));
    assertThat(fit.get("curve", Curve.class).get(4)).isCloseTo(4.6, within(1e-6));
    Matrix history = fit.get("history", Matrix.class);
    assertThat(history.rows()).isEqualTo((int) fit.number("iterations") + 1);
    assertThat(history.get(history.rows() - 1, 0)).isCloseTo(3.6, within(1e-9));
  }

  @Test
  void leavesOutAPointOfZeroWeight() {
    Results fit =
        fit(optimizer(cost(curve(1, 3, 2, 5, 4, 99))).with("weights", "[4, 4, 4, 4, 4, 0]"));
    Map.of("Ktrans", 0.8, "sse", 3.6, "cost", 14.4, "df", 3.0, "Ktrans_sd", Math.sqrt(0.12))
        .forEach(
            (name, value) -> assertThat(fit.number(name)).as(name).isCloseTo(value, within(1e-6)));
  }

  @Test
  void flagsABoundAndKeepsTheOtherErrorsWide() {
    Results fit = fit(optimizer(cost(DATA)).with("upper", Map.of("Ktrans", "30 /min")));
    assertThat(fit.status()).isEqualTo(Status.ON_BOUND);
    assertThat(fit.number("Ktrans")).isEqualTo(0.5);
    assertThat(fit.number("Ktrans_bound")).isEqualTo(1);
    assertThat(fit.number("Ktrans_sd")).isNaN();
    assertThat(fit.number("offset")).isCloseTo(2, within(1e-6));
    assertThat(fit.number("offset_sd")).isCloseTo(Math.sqrt(4.5 / 3 * 0.6), within(1e-6));
  }

  @Test
  void takesAllZeroDataAsValid() {
    Results fit = fit(optimizer(cost(curve(0, 0, 0, 0))));
    assertThat(fit.status().isFailure()).isFalse();
    assertThat(fit.number("Ktrans")).isCloseTo(0, within(1e-12));
  }

  @Test
  void failsRatherThanStoppingShort() {
    assertThat(fit(optimizer(cost(DATA)).with("Q.OP1.010", 1).with("damping", 100)).status())
        .isEqualTo(Status.NOT_CONVERGED);
  }

  @Test
  void fixesParametersByPortOrAsStatic() {
    for (String key : List.of("Ktrans", "Q.PH1.008")) {
      Results fit = fit(optimizer(cost(DATA).with("Q.OP1.002", Map.of(key, "30 /min"))));
      assertThat(fit.get("parameters", Parameters.class).names()).containsExactly("offset");
      assertThat(fit.number("offset")).isCloseTo(2, within(1e-6));
    }
    List<Results> voxels =
        optimizer(cost(DATA).with("model", ProcessCall.of(new Line())))
            .runBlock("cost.model.Ktrans", List.of(Scalar.of(0.5, "1/s"), Scalar.of(1, "1/s")));
    assertThat(voxels.get(0).number("offset")).isCloseTo(2, within(1e-6));
    assertThat(voxels.get(1).number("offset")).isCloseTo(1, within(1e-6));
  }

  @Test
  void givesTheSameBitsWhateverCameBefore() {
    List<Results> voxels =
        optimizer(cost(DATA)).runBlock("cost.data", List.of(DATA, curve(900, 0, -4, 0, 1), DATA));
    assertThat(voxels.get(2).main()).isEqualTo(voxels.get(0).main());
  }

  @Test
  void refusesBadSettingsBeforeRunning() {
    ProcessCall good = optimizer(cost(DATA));
    Map.of(
            "not a unit of it", good.with("initial", Map.of("Ktrans", "0.2 mM")),
            "Write 'Ktrans'", good.with("lower", Map.of("Ktran", "0.2 /min")),
            "holds no value", good.with("lower", Map.of("offset", "11 mM")),
            "2 weights for 5 data points", good.with("weights", "[1, 1]"),
            "the data are in a.u.", optimizer(cost(DATA.withUnit(Unit.ARBITRARY))),
            "the grid of 'data' is in deg",
                optimizer(cost(new Curve(DATA.data(), DATA.grid().withUnit(Unit.parse("deg"))))),
            "no parameter to fit",
                optimizer(cost(DATA).with("static", Map.of("Ktrans", "1 /min", "offset", "0 mM"))),
            "'static' names 'slope'", optimizer(cost(DATA).with("static", Map.of("slope", 1))),
            "needs 'parameters'", cost(DATA))
        .forEach((message, call) -> assertThatThrownBy(call::bind).hasMessageContaining(message));
  }

  @Test
  void givesTheCostAlone() {
    assertThat(
            cost(DATA)
                .with("Q.OP1.001", Map.of("Ktrans", "48 /min", "offset", "1.4 mM"))
                .run()
                .number("cost"))
        .isCloseTo(3.6, within(1e-12));
  }

  @Test
  void takesACurveAsItsHalves() {
    ProcessCall cost =
        ProcessCall.of("G.OP2.001")
            .with("Q.GE1.002", "[1, 3, 2, 5, 4]")
            .with("Q.GE1.001", "[0, 1, 2, 3, 4]")
            .with("model", new Line());
    assertThat(fit(optimizer(cost)).number("Ktrans")).isCloseTo(0.8, within(1e-6));
  }

  @Test
  void invertsAnalytically() {
    Results solved =
        ProcessCall.of("G.MI1.001")
            .with(
                "data",
                new Curve(Vector.of(new double[] {5}, "mM"), Vector.of(new double[] {2}, "s")))
            .with("model", new Line())
            .with("Q.AI1.001", Map.of("Ktrans", "60 /min"))
            .run();
    assertThat(solved.find("offset")).contains(Scalar.of(3, "mM"));
  }
}
