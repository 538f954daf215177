package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** Holds the conversion in rows to that of one curve, and its errors to their closed form. */
class RowConversionTest {
  private static final Vector TIMES = Vector.of(new double[] {0, 1, 2, 3}, "s");

  private static Curve curve(double... samples) {
    return new Curve(Vector.adopt(samples, Unit.UNSTATED), TIMES);
  }

  @ParameterizedTest
  @CsvSource({"library, 0", "series, 1e-12"})
  void aBlockHasTheNumbersAndTheStatusOfEachCurveAlone(String logarithm, double tolerance) {
    Random random = new Random(1);
    List<Curve> curves =
        new ArrayList<>(
            List.of(curve(9, 0, 9, 8), curve(9, 8, -1, 9), curve(7, 7, 7, 7), curve(9, 9, 9, 400)));
    for (int voxel = 0; voxel < 30; voxel++) {
      curves.add(curve(random.doubles(4, 1, 300).toArray()));
    }
    ProcessCall signal =
        ProcessCall.of("M.SM2.002").with("S0", 1000).with("TR", "4 ms").with("flip", "20 deg");
    ProcessCall rate = ProcessCall.of("M.EL1.003").with("R10", "1 /s").with("r1", "4 /s/mM");
    ProcessCall call =
        ProcessCall.of("P.SC2.002/conversion")
            .with("logarithm", logarithm)
            .with("to_property", ProcessCall.of("P.SE1.001").with("model", signal))
            .with("to_concentration", ProcessCall.of("P.EC1.001").with("model", rate));
    List<Results> block = call.runBlock("signal", curves);
    for (int i = 0; i < curves.size(); i++) {
      Results alone = call.with("signal", curves.get(i)).run();
      assertThat(block.get(i).status()).isEqualTo(alone.status());
      assertThat(alone.status().isFailure()).isEqualTo(i < 4);
      if (i >= 4) {
        assertThat(((Curve) block.get(i).main()).toArray())
            .containsExactly(((Curve) alone.main()).toArray(), within(tolerance));
      }
    }
  }

  /** The mean of the last two concentrations, from four samples, R10, B1 and r1. */
  private static double lateConcentration(double[] x) {
    double cosine = Math.cos(x[5] * Math.toRadians(20));
    double decay = Math.exp(-0.004 * x[4]);
    double ceiling = (x[0] + x[1]) / 2 * (1 - cosine * decay) / (1 - decay);
    double rates = 0;
    for (int k = 2; k < 4; k++) {
      rates += Math.log((ceiling - x[k] * cosine) / (ceiling - x[k])) / 0.004;
    }
    return (rates / 2 - x[4]) / x[6];
  }

  @Test
  void errorsPassTheBaselineTheCalibrationAndTheConversion() {
    double[] at = {50, 52, 110, 140, 0.8, 0.9, 4};
    double[] deviations = {2, 2, 2, 2, 0.05, 0.03, 0.2};
    double variance = 0;
    for (int j = 0; j < at.length; j++) {
      double[] moved = at.clone();
      moved[j] += 1e-6 * deviations[j];
      variance += Math.pow((lateConcentration(moved) - lateConcentration(at)) / 1e-6, 2);
    }
    Geometry geometry = Geometry.of(5, 1, 1);
    Run run =
        Lexicon.create()
            .parse(
                """
                format: 1
                inputs:
                  signal: {quantity: Q.MS1.001}
                  R10: {quantity: Q.EL1.002}
                  b1: {quantity: Q.MS1.999/B1, default: 0.9}
                  r1: {quantity: Q.EL1.015, default: 4 /s/mM}
                steps:
                  baseline: {process: P.BL2.003, data: $signal, start: 0 s, end: 1 s}
                  scaling:
                    process: P.SC2.002/calibration
                    baseline: $baseline
                    model: {process: M.SM2.002, R1: $R10, TR: 4 ms, flip: 20 deg, B1: $b1}
                  tissue:
                    process: P.SC2.002/conversion
                    signal: $signal
                    to_property:
                      process: P.SE1.001
                      model: {process: M.SM2.002, S0: $scaling, TR: 4 ms, flip: 20 deg, B1: $b1}
                    to_concentration:
                      process: P.EC1.001
                      model: {process: M.EL1.003, R10: $R10, r1: $r1}
                  late: {process: P.BL2.003, data: $tissue, start: 2 s, end: 3 s}
                  errors:
                    process: G.US1.999/propagation
                    value: $late
                    sources:
                      - {process: G.US1.999/error-source, label: series, data: $signal, sd: 2}
                      - {process: G.US1.999/error-source, label: R10, data: $R10, sd: 0.05 /s}
                      - {process: G.US1.999/error-source, label: B1, data: $b1, sd: 0.03}
                      - {process: G.US1.999/error-source, label: r1, data: $r1, sd: 0.2 /s/mM}
                outputs: {sd: $errors.sd}
                """)
            .with(
                "signal",
                Image.ofCurves(
                    geometry,
                    TIMES,
                    Unit.UNSTATED,
                    voxel -> voxel == 0 ? new double[4] : Arrays.copyOf(at, 4)))
            .with("R10", Image.ofScalars(geometry, Scalar.of(1, "1/s").unit(), voxel -> at[4]))
            .run();
    assertThat(DceStudy.map(run, "sd")[0]).isNaN();
    assertThat(DceStudy.map(run, "sd")[4]).isCloseTo(Math.sqrt(variance), withinPercentage(0.01));
  }
}
