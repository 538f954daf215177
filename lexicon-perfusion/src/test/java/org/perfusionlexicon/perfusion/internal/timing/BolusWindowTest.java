package org.perfusionlexicon.perfusion.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;

class BolusWindowTest {
  private static final double STEP = 2;

  private static Image series(int voxels, int frames, IntFunction<IntToDoubleFunction> voxel) {
    double[][] rows =
        IntStream.range(0, voxels)
            .mapToObj(v -> IntStream.range(0, frames).mapToDouble(voxel.apply(v)).toArray())
            .toArray(double[][]::new);
    Vector times = Vector.of(IntStream.range(0, frames).mapToDouble(i -> STEP * i).toArray(), "s");
    return Image.ofCurves(Geometry.of(voxels, 1, 1), times, Unit.ARBITRARY, v -> rows[v]);
  }

  private static ProcessCall window(Image series) {
    return ProcessCall.of(new BolusWindow()).with("data", series);
  }

  /** Zero in the first {@code clean} frames, then rising to 1. */
  private static double uptake(int frame, int clean) {
    return 1 - Math.exp(-Math.max(frame + 1 - clean, 0) / 3.0);
  }

  /**
   * Zero in the first {@code clean} frames, then a pass that peaks at 1 in the fourth frame after.
   */
  private static double pass(int frame, int clean) {
    double x = Math.max(frame + 1 - clean, 0) / 4.0;
    return Math.pow(x * Math.exp(1 - x), 3);
  }

  @Test
  void endsTheBaselineBeforeTheBolusAtAnyNoise() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int clean = 1 + random.nextInt(20);
      double noise = 3 * random.nextDouble();
      Image curve =
          series(1, 45, v -> i -> 100 + 80 * uptake(i, clean) + noise * random.nextGaussian());
      assertThat(window(curve).run().number("last"))
          .isBetween(Math.max(1, clean - 6.0), (double) clean);
      assertThat(window(curve).with("baseline_frames", clean).run().number("last"))
          .isEqualTo(clean);
    }
  }

  @Test
  void warnsOfABolusInTheSecondFrame() {
    Remarks remarks = new Remarks();
    Results found = window(series(1, 45, v -> i -> 100 + 80 * uptake(i, 1))).run(remarks);
    assertThat(found.number("end")).isZero();
    assertThat(remarks.warnings()).singleElement().asString().contains("short");
  }

  @Test
  void findsAFewEnhancingVoxelsInANoisyBackgroundWithSpikesAndGaps() {
    Random random = new Random(2);
    Image image =
        series(
            5000,
            40,
            v ->
                i ->
                    v == 99
                        ? Double.NaN
                        : (v < 20 ? 300 + 900 * uptake(i, 10) : 300)
                            + 5 * random.nextGaussian()
                            + (v == 50 && i == 3 ? 5000 : 0));
    Results found = window(image).run();
    assertThat(found.number("BAT")).isEqualTo(9 * STEP);
    assertThat(found.number("last")).isEqualTo(9);
  }

  @Test
  void isNotMisledByASpikeOrALargerLateRise() {
    for (int spike : new int[] {2, 25, 44}) {
      assertThat(
              window(series(1, 45, v -> i -> 100 + 80 * uptake(i, 6) + (i == spike ? 900 : 0)))
                  .run()
                  .number("BAT"))
          .isEqualTo(5 * STEP);
    }
    assertThat(
            window(series(1, 60, v -> i -> 100 + 50 * uptake(i, 6) + 300 * uptake(i, 45)))
                .run()
                .number("BAT"))
        .isEqualTo(5 * STEP);
  }

  @Test
  void takesAShortSeriesWithOneFrameBeforeContrast() {
    double[] signal = {100, 200, 220};
    assertThat(window(series(1, 3, v -> i -> signal[i])).run().number("last")).isEqualTo(1);
  }

  @Test
  void leavesOutFramesBeforeTheSteadyState() {
    Random random = new Random(3);
    Image image =
        series(
            50,
            60,
            v ->
                i -> 1000 + 900 * Math.pow(0.1, i) - 300 * pass(i, 15) + 5 * random.nextGaussian());
    Results found = window(image).with("direction", "falling").run();
    assertThat(found.number("first")).isBetween(3.0, 4.0);
    assertThat(found.number("last")).isBetween(12.0, 15.0);

    Remarks remarks = new Remarks();
    assertThat(
            window(image)
                .with("direction", "falling")
                .with("baseline_frames", 12)
                .run(remarks)
                .number("first"))
        .isEqualTo(1);
    assertThat(remarks.warnings()).singleElement().asString().contains("steady state");
  }

  @Test
  void tellsAnEarlyDipFromSettling() {
    Results found =
        window(series(1, 40, v -> i -> 1000 - 300 * pass(i, 1))).with("direction", "falling").run();
    assertThat(found.number("first")).isEqualTo(1);
    assertThat(found.number("last")).isEqualTo(1);
    assertThatThrownBy(
            () ->
                window(series(1, 40, v -> i -> 1000 + 900 * Math.pow(0.3, i)))
                    .with("direction", "falling")
                    .run())
        .hasMessageContaining("no bolus");
  }

  @Test
  void refusesNoiseDriftAndAConstant() {
    Random random = new Random(4);
    for (String direction : List.of("rising", "falling")) {
      for (Image image :
          List.of(
              series(2000, 60, v -> i -> Math.hypot(random.nextGaussian(), random.nextGaussian())),
              series(1, 60, v -> i -> 100 + 5 * random.nextGaussian()),
              series(1, 60, v -> i -> 1000 + 0.1 * i),
              series(3, 60, v -> i -> 7))) {
        assertThatThrownBy(() -> window(image).with("direction", direction).run())
            .hasMessageContaining("no bolus");
      }
    }
  }

  @Test
  void canWarnInsteadOfRefusing() {
    ProcessCall constant = window(series(3, 20, v -> i -> 7)).with("no_bolus", "warn");
    Remarks remarks = new Remarks();
    assertThat(constant.run(remarks).number("end")).isNaN();
    assertThat(remarks.warnings()).singleElement().asString().startsWith("No bolus");
    Results given = constant.with("baseline_frames", 4).run();
    assertThat(given.number("BAT")).isNaN();
    assertThat(given.number("end")).isEqualTo(3 * STEP);
  }

  @Test
  void doesNotTakeTheRecoveryFromADipForARise() {
    Image dip = series(1, 60, v -> i -> 100 - 40 * pass(i, 20) + 10 * uptake(i, 30));
    assertThatThrownBy(() -> window(dip).run()).hasMessageContaining("direction=falling");
  }

  @Test
  void refusesAGivenWindowThatHoldsMoreThanTheFoot() {
    Image curve = series(1, 45, v -> i -> 100 + 80 * uptake(i, 6) + (i == 5 ? 1 : 0));
    assertThat(window(curve).with("baseline_frames", 6).run().number("end")).isEqualTo(5 * STEP);
    assertThatThrownBy(() -> window(curve).with("baseline_frames", 7).run())
        .hasMessageContaining("arrives at frame 7");
    assertThatThrownBy(() -> window(curve).with("baseline_frames", 45).run())
        .hasMessageContaining("45 frames");
  }
}
