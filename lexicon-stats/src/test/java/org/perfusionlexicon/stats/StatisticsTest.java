package org.perfusionlexicon.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;

class StatisticsTest {
  private static Samples main(ProcessCall call) {
    return (Samples) call.run().main();
  }

  private static double of(String code, Object data) {
    return main(ProcessCall.of(code).with("data", data)).get(0);
  }

  /** Voxel v holds v + 1 and 10 (v + 1) mM; the last voxel has failed. */
  private static Image series() {
    return Image.ofCurves(
        Geometry.of(2, 2, 1),
        Vector.of(new double[] {0, 5}, "s"),
        Unit.MILLIMOLAR,
        v -> v == 3 ? new double[] {Double.NaN, Double.NaN} : new double[] {v + 1, 10 * (v + 1)});
  }

  @Test
  void agreesWithHipparchus() {
    Random random = new Random(3);
    Percentile linear = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (int n = 2; n < 30; n++) {
      double[] x = random.doubles(n, 1, 9).toArray();
      assertThat(
              new double[] {
                of("G.US1.001", x),
                of("G.US1.002", x),
                of("G.US1.003", x),
                of("G.US1.004", x),
                of("G.US1.005", x),
                of("G.US1.009", x),
                main(ProcessCall.of("G.US1.010").with("data", x).with("gamma", "90 %")).get(0),
                main(ProcessCall.of("G.US1.011")
                        .with("data", x)
                        .with("gamma1", 0.1)
                        .with("gamma2", 0.8))
                    .get(0)
              })
          .containsExactly(
              new double[] {
                StatUtils.mean(x),
                StatUtils.geometricMean(x),
                StatUtils.variance(x),
                Math.sqrt(StatUtils.variance(x)),
                linear.evaluate(x, 50),
                linear.evaluate(x, 75) - linear.evaluate(x, 25),
                linear.evaluate(x, 90),
                linear.evaluate(x, 80) - linear.evaluate(x, 10)
              },
              within(1e-12));
    }
  }

  @Test
  void keepsItsDigitsUnderALargeOffsetOrProduct() {
    assertThat(of("G.US1.003", new double[] {1e12 + 4, 1e12 + 7, 1e12 + 13, 1e12 + 16}))
        .isEqualTo(30);
    assertThat(of("G.US1.002", "[1e200, 1e300]") / 1e250).isCloseTo(1, within(1e-12));
  }

  @Test
  void givesResultsInTheUnitOfTheData() {
    assertThat(main(ProcessCall.of("G.US1.008").with("data", "[3, 1, 2] /min")))
        .isEqualTo(Vector.of(new double[] {1, 3}, "/min"));
    assertThat(main(ProcessCall.of("G.US1.003").with("data", "[1, 3] mM"))).hasToString("2 mM^2");
  }

  @Test
  void leavesOutMissingValuesAndSaysSo() {
    Remarks remarks = new Remarks();
    Results results = ProcessCall.of("G.US1.001").with("data", "[1, nan, 3, inf]").run(remarks);
    assertThat(results.number("mean")).isEqualTo(2);
    assertThat(results.number("n")).isEqualTo(2);
    assertThat(remarks.warnings()).singleElement().asString().contains("left out");
    assertThat(ProcessCall.of("G.US1.005").with("data", "[nan, nan]").run().status())
        .isEqualTo(Status.NOT_FINITE);
  }

  @Test
  void flagsWhatIsUndefined() {
    for (ProcessCall call :
        List.of(
            ProcessCall.of("G.US1.002").with("data", "[1, 0]"),
            ProcessCall.of("G.US1.004").with("data", "[1]"),
            ProcessCall.of("G.US1.013").with("mean", 1).with("sd", 0))) {
      assertThat(call.run().status()).isEqualTo(Status.PARTLY_UNDEFINED);
      assertThat(main(call).get(0)).isNaN();
    }
  }

  @Test
  void checksALengthThatIsGiven() {
    assertThatThrownBy(() -> ProcessCall.of("G.US1.001").with("data", "[1, 2]").with("n", 3).run())
        .hasMessageContaining("have 2 values");
  }

  @Test
  void givesStudentsInterval() {
    // With one degree of freedom, t is Cauchy.
    double t = Math.tan(Math.PI * 0.475);
    ProcessCall interval = ProcessCall.of("G.US1.012").with("data", "[1, 3]");
    assertThat(main(interval).toArray()).containsExactly(new double[] {2 - t, 2 + t}, within(1e-9));
    assertThat(interval.with("SEM", 2).with("df", 1e9).run().number("upper"))
        .isCloseTo(2 + 2 * 1.959964, within(1e-5));
    assertThatThrownBy(() -> interval.with("alpha", 0.95).run()).hasMessageContaining("error rate");
  }

  @Test
  void dividesStatisticsFrameByFrame() {
    assertThat(main(ProcessCall.of("G.US1.006").with("mean", "[2, 4] uM").with("sd", 1)).toArray())
        .containsExactly(0.5, 0.25);
    assertThat(main(ProcessCall.of("G.US1.007").with("sd", "3 mM").with("n", 16)))
        .hasToString("0.75 mM");
    assertThat(main(ProcessCall.of("G.US1.013").with("mean", 6).with("sd", 2)).get(0)).isEqualTo(3);
    assertThat(
            main(ProcessCall.of("G.US1.014").with("value1", 1).with("value2", 7).with("sd", 4))
                .get(0))
        .isEqualTo(1.5);
  }

  @Test
  void takesAMasksVoxelsInEachFrame() {
    Remarks remarks = new Remarks();
    Mask mask = Mask.of(Geometry.of(2, 2, 1), v -> v > 0);
    Curve mean =
        ProcessCall.of("G.US1.001")
            .with("data", series())
            .with("mask", mask)
            .run(remarks)
            .get("mean", Curve.class);
    assertThat(mean)
        .isEqualTo(
            new Curve(Vector.of(new double[] {2.5, 25}, "mM"), series().grid().orElseThrow()));
    assertThat(remarks.warnings()).singleElement().asString().contains("1 of the 3");
    assertThat(
            ProcessCall.of("G.US1.008")
                .with("data", series())
                .with("mask", mask)
                .run()
                .get("upper", Curve.class)
                .toArray())
        .containsExactly(3, 30);
  }

  @Test
  void masksTheSamplesOfOneCurve() {
    ProcessCall mean =
        ProcessCall.of("G.US1.001").with("data", "[1, 2, 6]").with("grid", "[0, 1, 2] s");
    assertThat(mean.with("mask", "[0, 1, 1]").run().number("mean")).isEqualTo(4);
    assertThatThrownBy(() -> mean.with("mask", "[0, 0, 0]").run()).hasMessageContaining("empty");
    assertThatThrownBy(() -> mean.with("mask", "[0, 1]").run()).hasMessageContaining("2 x 1 x 1");
  }

  @Test
  void averagesAlongTheAxisThatIsAsked() {
    ProcessCall average = ProcessCall.of("G.AV1.001").with("data", "[1, 2, 9] mM");
    assertThat(main(average.with("axis", "time"))).hasToString("4 mM");
    assertThat(main(average.with("axis", "time").with("method", "G.US1.005"))).hasToString("2 mM");
    assertThat(main(average.with("axis", "voxels").with("data", series())).toArray())
        .containsExactly(2, 20);
    assertThatThrownBy(average::run).hasMessageContaining("axis");
    assertThatThrownBy(() -> average.with("axis", "time").with("method", "G.US1.003").run())
        .hasMessageContaining("not an average");
  }

  @Test
  void averagesByACustomMethod() {
    Process midrange =
        new Statistic(
            Signature.of("G.US1.999/midrange"),
            List.of(Statistic.inDataUnit("midrange", Q.OTHER_STATISTIC))) {
          @Override
          double compute(Sample sample, int result, Inputs in) {
            return (sample.quantile(0) + sample.quantile(1)) / 2;
          }
        };
    assertThat(
            main(ProcessCall.of("G.AV1.001")
                    .with("data", "[1, 2, 9]")
                    .with("axis", "time")
                    .with("method", ProcessCall.of(midrange)))
                .get(0))
        .isEqualTo(5);
  }
}
