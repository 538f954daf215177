package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** Holds the recipes' error bars and B1 maps to simulated truth. */
class ErrorBarsTest {
  private static final double[] PLASMA = DceStudy.plasma(6);
  private static final double[] SIGNAL =
      DceStudy.signal(DceStudy.tofts(PLASMA, 0.3, 0.25, 0.05), 1.2);
  private static final double[] ANGLES = {2, 10, 20};
  private static final Vector FLIPS = Vector.of(ANGLES, "deg");
  private static final Geometry SLICE = Geometry.of(80, 16, 1);

  private static double[] vfa(double b1) {
    return Arrays.stream(ANGLES).map(angle -> DceStudy.spgr(1 / 1.2, b1 * angle)).toArray();
  }

  /** The right half of the slice is three times as noisy as the left. */
  private static Image noisy(double[] clean, Vector grid, long seed) {
    Random random = new Random(seed);
    double[][] voxels = new double[SLICE.size()][];
    Arrays.setAll(
        voxels,
        v ->
            Arrays.stream(clean)
                .map(x -> x + (v % 80 < 40 ? 1 : 3) * random.nextGaussian())
                .toArray());
    return Image.ofCurves(SLICE, grid, Unit.ARBITRARY, voxel -> voxels[voxel]);
  }

  private static Pipeline noisyStudy() {
    return DceStudy.fromSignal(SIGNAL)
        .with("signal", noisy(SIGNAL, DceStudy.TIMES, 1))
        .with("vfa", noisy(vfa(1), FLIPS, 2))
        .with("vfa_tr", "3.14 ms")
        .with("baseline_frames", 5)
        .with("aif", DceStudy.curve(PLASMA));
  }

  /** Requires errors of the stated size on both sides, away from where the noise level jumps. */
  private static void requireCalibrated(Run run, String name, double truth) {
    double[] values = DceStudy.map(run, name);
    double[] sd = DceStudy.map(run, name + "_sd");
    for (int first : new int[] {0, 48}) {
      double meanSquare =
          IntStream.range(0, values.length)
              .filter(v -> v % 80 >= first && v % 80 < first + 32)
              .mapToDouble(v -> Math.pow((values[v] - truth) / sd[v], 2))
              .average()
              .orElseThrow();
      assertThat(Math.sqrt(meanSquare)).as(name).isBetween(0.87, 1.13);
    }
  }

  @Test
  void errorsFromSignalHaveTheirStatedSizeWhereverTheNoiseIs() {
    Run run = noisyStudy().threads(1).run();
    requireCalibrated(run, "Ktrans", 0.3 / 60);
    requireCalibrated(run, "ve", 0.25);
    requireCalibrated(run, "kep", 1.2 / 60);
    assertThat(DceStudy.map(noisyStudy().threads(3).run(), "ve_sd"))
        .isEqualTo(DceStudy.map(run, "ve_sd"));
    assertThat(run.report()).containsPattern("\"shares\"[\\s:\\[]+\"baseline\",\\s*0\\.\\d");
  }

  @Test
  void theChosenModelHasItsErrors() {
    Run run = noisyStudy().with("model", "auto").with("candidates", "TM, ETM").run();
    requireCalibrated(run, "Ktrans", 0.3 / 60);
  }

  @Test
  void t1HasItsErrorsByEitherFit() {
    for (String fit : List.of("nonlinear", "linear")) {
      Run run =
          DceStudy.recipe("t1")
              .with("vfa", noisy(vfa(1), FLIPS, 3))
              .with("vfa_tr", "3.14 ms")
              .with("t1_fit", fit)
              .run();
      requireCalibrated(run, "T1", 1.2);
      requireCalibrated(run, "S0", 10000);
    }
  }

  @Test
  void aGivenErrorMovesKtransAsMuchAsAnotherInputWould() {
    Pipeline exact =
        DceStudy.fromSignal(SIGNAL)
            .with("aif", DceStudy.curve(PLASMA))
            .with("t1", "1.2 s")
            .with("b1", "1");
    double ktrans = DceStudy.ktrans(exact);
    double byT1 = DceStudy.ktrans(exact.with("t1", "1.201 s")) - ktrans;
    double byB1 = DceStudy.ktrans(exact.with("b1", "1.01")) - ktrans;
    assertThat(60 * DceStudy.map(exact.with("t1_sd", "100 ms").run(), "Ktrans_sd")[0])
        .isCloseTo(100 * Math.abs(byT1), withinPercentage(1));
    assertThat(60 * DceStudy.map(exact.with("b1_sd", "0.05").run(), "Ktrans_sd")[0])
        .isCloseTo(5 * Math.abs(byB1), withinPercentage(4));
  }

  @Test
  void anErrorWithoutItsValueIsRefused() {
    assertThatThrownBy(() -> noisyStudy().with("b1_sd", "0.1").run()).hasMessageContaining("b1=1");
  }

  private static Pipeline t1With(String input, double... signals) {
    Geometry one = Geometry.of(1, 1, 1);
    return DceStudy.recipe("t1")
        .with("vfa", Image.ofCurves(one, FLIPS, Unit.ARBITRARY, voxel -> vfa(0.85)))
        .with("vfa_tr", "3.14 ms")
        .with(input, new Image(one, 2, Unit.ARBITRARY, voxels -> new double[][] {signals.clone()}));
  }

  @Test
  void aDoubleAngleMapCorrectsT1InEitherOrder() {
    double angle = Math.toRadians(0.85 * 60);
    Pipeline falling = t1With("double_angle", Math.sin(2 * angle), Math.sin(angle));
    Run run = falling.with("b1_flip", "[120, 60] deg").with("b1_sd", "0.017").run();
    assertThat(DceStudy.map(run, "B1")[0]).isCloseTo(0.85, within(1e-6));
    assertThat(DceStudy.map(run, "T1")[0]).isCloseTo(1.2, within(1e-5));
    // At small angles the apparent T1 goes with the square of B1.
    assertThat(DceStudy.map(run, "T1_sd")[0]).isCloseTo(1.2 * 2 * 0.02, withinPercentage(2));
    assertThatThrownBy(() -> falling.with("b1_flip", "[60, 90] deg").run())
        .hasMessageContaining("its double");
  }

  @Test
  void anActualFlipAngleMapMatchesTheSimulatedSteadyState() {
    double angle = Math.toRadians(0.85 * 60);
    double[] intervals = {0.02, 0.1};
    double[] signals = new double[2];
    double magnetization = 1;
    for (int pulse = 0; pulse < 400; pulse++) {
      signals[pulse % 2] = magnetization * Math.sin(angle);
      magnetization =
          1 - (1 - magnetization * Math.cos(angle)) * Math.exp(-intervals[pulse % 2] / 1.2);
    }
    Run run = t1With("afi", signals).with("b1_flip", "60 deg").with("afi_tr", "[20, 100] ms").run();
    assertThat(DceStudy.map(run, "B1")[0]).isCloseTo(0.85, withinPercentage(1));
  }
}
