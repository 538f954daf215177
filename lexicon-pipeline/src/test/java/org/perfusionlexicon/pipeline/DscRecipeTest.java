package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.testing.PublicData;

/** The dsc recipe on small series whose answers follow from closed forms, and on public data. */
class DscRecipeTest {
  private static final Lexicon LEXICON = Lexicon.create();
  private static final Geometry SLICE = Geometry.of(10, 4, 1);
  private static final Vector TIMES =
      Vector.of(IntStream.range(0, 90).mapToDouble(i -> i).toArray(), "s");
  private static final double TE = 0.03;
  private static final int T1_LEAK = 0;
  private static final int T2_LEAK = 1;
  private static final int INTACT = 5;

  /** The change of rate in tissue of 4 mL/100mL. */
  private static double intact(double t) {
    double x = Math.max(t - 20, 0) / 2;
    return 5 * x * x * x * Math.exp(-x);
  }

  /** {@link #intact} convolved with exp(-rate t). */
  private static double leaked(double t, double rate) {
    double s = Math.max(t - 20, 0);
    double a = 0.5 - rate;
    double x = a * s;
    return 5
        / 8.0
        * Math.exp(-rate * s)
        * (6 - Math.exp(-x) * (x * x * x + 3 * x * x + 6 * x + 6))
        / Math.pow(a, 4);
  }

  private static Curve curve(DoubleUnaryOperator function, String unit) {
    return new Curve(
        Vector.of(Arrays.stream(TIMES.toArray()).map(function).toArray(), unit), TIMES);
  }

  private static Image series(IntFunction<DoubleUnaryOperator> signal) {
    return Image.ofCurves(
        SLICE, TIMES, Unit.ARBITRARY, voxel -> curve(signal.apply(voxel), "a.u.").toArray());
  }

  /** Two voxels of twice the volume leak, with a K2 of each sign. */
  private static Image leaking(double kep) {
    return series(
        voxel ->
            t -> {
              double k2 = voxel == T1_LEAK ? 0.05 : -0.03;
              return 1000
                  * Math.exp(
                      -TE * (voxel > T2_LEAK ? intact(t) : 2 * intact(t) - k2 * leaked(t, kep)));
            });
  }

  private static Pipeline dsc(Image signal) {
    return LEXICON
        .recipe("dsc")
        .with("signal", signal)
        .with("te", "30 ms")
        .with("aif", curve(t -> intact(t + 3) / 0.04, "1/s"));
  }

  private static double at(Run run, String name, int voxel) {
    return run.image(name).read(voxel)[0][0];
  }

  @Test
  void correctsLeakageOfBothSignsByDefault() {
    Run run = dsc(leaking(0)).run();
    assertThat(at(run, "K2", T1_LEAK)).isCloseTo(0.05, within(5e-4));
    assertThat(at(run, "K2", T2_LEAK)).isCloseTo(-0.03, within(5e-4));
    assertThat(at(run, "K2", INTACT)).isCloseTo(0, within(1e-9));
    assertThat(at(run, "K1", T1_LEAK)).isCloseTo(2, within(0.01));
    assertThat(at(run, "CBV", T1_LEAK)).isCloseTo(0.08, within(5e-4));
    assertThat(at(run, "CBV", T2_LEAK)).isCloseTo(0.08, within(5e-4));
    assertThat(at(run, "CBV_uncorrected", T1_LEAK)).isLessThan(0);
    assertThat(at(run, "CBV_uncorrected", T2_LEAK)).isGreaterThan(0.14);
    assertThat(dsc(leaking(0)).with("leakage", "none").run().names())
        .doesNotContain("K1", "K2", "CBV_uncorrected");
  }

  @Test
  void refusesASignalGivenAsTheAif() {
    Curve signal = curve(t -> 1000 * Math.exp(-TE * 5 * intact(t)), "a.u.");
    assertThatThrownBy(() -> dsc(leaking(0)).with("aif", signal).run())
        .hasMessageContaining("as a signal does");
  }

  @Test
  void refusesAFrameTimeInTheWrongUnit() {
    assertThatThrownBy(() -> dsc(leaking(0)).with("dt", "1500 s").run())
        .hasMessageContaining("'dt' is 1500 s");
  }

  @Test
  void correctsALeakThatFlowsBack() {
    Run run = dsc(leaking(0.02)).with("leakage", "M.LC1.002").run();
    for (int voxel : new int[] {T1_LEAK, T2_LEAK}) {
      assertThat(at(run, "kep", voxel)).isCloseTo(0.02, within(5e-4));
      assertThat(at(run, "CBV", voxel)).isCloseTo(0.08, within(5e-4));
    }
    assertThat(at(run, "CBV", INTACT)).isCloseTo(0.04, within(1e-5));
  }

  @Test
  void twoEchoesCancelAChangeOfT1() {
    Function<Double, Image> echo =
        te -> series(voxel -> t -> (1000 + leaked(t, 0)) * Math.exp(-te * (20 + intact(t))));
    Pipeline dual =
        dsc(echo.apply(0.008))
            .with("te", "8 ms")
            .with("signal2", echo.apply(TE))
            .with("leakage", "none");
    assertThat(at(dual.with("te2", "30 ms").run(), "CBV", INTACT)).isCloseTo(0.04, within(1e-5));
    assertThatThrownBy(dual::run).hasMessageContaining("te2");
    assertThatThrownBy(dual.with("te2", "8 ms")::run).hasMessageContaining("both echo times");
  }

  @Test
  void aSpinEchoTakesAnAifInMillimolarWithItsRelaxivity() {
    Run run =
        dsc(leaking(0))
            .with("sequence", "SE")
            .with("aif", curve(t -> intact(t + 3) / 0.04 / 8, "mM"))
            .with("r2", "8 /s/mM")
            .run();
    assertThat(at(run, "CBV", INTACT)).isCloseTo(0.04, within(1e-5));
    assertThat(run.warnings()).isEmpty();
    assertThat(dsc(leaking(0)).with("aif", curve(DscRecipeTest::intact, "mM")).run().warnings())
        .anyMatch(text -> text.contains("one scale"));
  }

  @Test
  void factorsScaleFlowAndVolumeButNotRatios() {
    Pipeline plain =
        dsc(leaking(0)).with("reference", Mask.of(SLICE, voxel -> voxel >= INTACT).toImage());
    Run before = plain.run();
    Run after = plain.with("hct_factor", 0.73).with("density", "1.04 g/mL").run();
    for (String name : List.of("CBF", "CBV")) {
      assertThat(at(after, name, INTACT) / at(before, name, INTACT))
          .isCloseTo(0.73 / 1.04, within(1e-6));
      assertThat(at(after, "r" + name, T1_LEAK)).isCloseTo(2, within(0.02));
    }
    assertThat(at(after, "MTT", INTACT)).isCloseTo(at(before, "MTT", INTACT), within(1e-5));
  }

  @Test
  void timesFollowTheShiftFromTheArtery() {
    Run run = dsc(leaking(0)).with("method", "csvd").with("discretization", "G.DI1.003").run();
    assertThat(at(run, "Tmax", INTACT)).isEqualTo(3);
    // The AIF is still under a tenth of its peak at 18 s, and the tissue peaks at 26 s.
    assertThat(at(run, "TTP", INTACT)).isEqualTo(8);
  }

  @Test
  void aBadVoxelFailsAlone() {
    Image signal =
        series(
            voxel ->
                t ->
                    voxel == 0
                        ? 1000
                        : voxel == 1 && t == 30
                            ? Double.NaN
                            : voxel == 2 && t == 30
                                ? 0
                                : voxel == 3 ? 5 : 1000 * Math.exp(-TE * intact(t)));
    Run run = dsc(signal).run();
    assertThat(IntStream.range(0, 5).mapToObj(run::status))
        .containsExactly(
            Status.FLAT_SIGNAL,
            Status.NOT_FINITE,
            Status.ZERO_SIGNAL,
            Status.OUTSIDE_MASK,
            Status.OK);
    assertThat(at(run, "CBF", 0)).isNaN();
    assertThat(at(run, "CBV", INTACT)).isCloseTo(0.04, within(1e-5));
  }

  @Test
  void volumeIsWithinToleranceOnOsipisCases() {
    List<Map<String, String>> rows = PublicData.osipi("dsc_data.csv");
    double[] aif = PublicData.numbers(rows.get(0).get("C_aif"));
    double step = Double.parseDouble(rows.get(0).get("tr"));
    Vector times =
        Vector.of(IntStream.range(0, aif.length).mapToDouble(i -> i * step).toArray(), "s");
    Pipeline cases =
        LEXICON
            .recipe("dsc")
            .with(
                "concentration",
                Image.ofCurves(
                    Geometry.of(rows.size(), 1, 1),
                    times,
                    Unit.ARBITRARY,
                    i -> PublicData.numbers(rows.get(i).get("C_tis"))))
            .with("aif", new Curve(Vector.of(aif, Unit.ARBITRARY), times));
    for (String method : List.of("svd", "csvd", "gcv", "lcurve", "model")) {
      Run run =
          (method.equals("csvd") ? cases.with("threshold", 0.05) : cases)
              .with("method", method)
              .run();
      for (int i = 0; i < rows.size(); i++) {
        double cbv = Double.parseDouble(rows.get(i).get("cbv"));
        double cbf = Double.parseDouble(rows.get(i).get("cbf"));
        assertThat(100 * at(run, "CBV", i)).as(method).isCloseTo(cbv, within(1 + 0.1 * cbv));
        assertThat(6000 * at(run, "CBF", i)).as(method).isCloseTo(cbf, within(15 + 0.1 * cbf));
      }
    }
  }

  @Test
  void reproducesThePublishedVolumeOfATumourInVivo() throws IOException {
    List<double[]> rows =
        Files.readAllLines(PublicData.path("dsc-bni-dualecho/converted/curves.csv")).stream()
            .skip(1)
            .map(line -> PublicData.numbers(line.replace(',', ' ')))
            .toList();
    Vector times = Vector.of(rows.stream().mapToDouble(row -> row[0]).toArray(), "s");
    IntFunction<Curve> signal =
        column ->
            new Curve(
                Vector.of(rows.stream().mapToDouble(row -> row[column]).toArray(), "a.u."), times);
    BiFunction<Integer, Double, Curve> change =
        (column, te) -> {
          double[] values = signal.apply(column).toArray();
          double baseline = Arrays.stream(values, 0, 40).average().orElseThrow();
          return new Curve(
              Vector.of(
                  Arrays.stream(values).map(s -> Math.log(baseline / s) / te).toArray(), "1/s"),
              times);
        };
    Run run =
        LEXICON
            .recipe("dsc")
            .with("signal", signal.apply(5))
            .with("te", "2 ms")
            .with("signal2", signal.apply(6))
            .with("te2", "30 ms")
            .with("baseline_frames", 40)
            .with("aif", change.apply(1, 0.002))
            .with("leakage", "M.LC1.001")
            .with("leakage_reference", change.apply(4, 0.03))
            .run();
    assertThat(run.scalar("CBV").in("mL/100mL")).isCloseTo(38.2, within(0.02 * 38.2));
  }
}
