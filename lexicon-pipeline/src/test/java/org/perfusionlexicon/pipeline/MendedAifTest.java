package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Vector;

/** The dose's scale, a saturated peak, the region of the search and the initial area, in dce. */
class MendedAifTest {
  private static final double[] PLASMA = DceStudy.plasma(6);
  private static final double[] TISSUE = DceStudy.tofts(PLASMA, 0.2, 0.3, 0.02);
  private static final int PEAK = 7;

  /** Parker's published curve in plasma, for a bolus at 20 s. */
  private static double parker(int frame) {
    double minutes = (frame * DceStudy.STEP - 20) / 60;
    double blood =
        0.809 * gaussian(minutes, 0.17046, 0.0563)
            + 0.330 * gaussian(minutes, 0.365, 0.132)
            + 1.05 * Math.exp(-0.1685 * minutes) / (1 + Math.exp(-38.078 * (minutes - 0.483)));
    return minutes < 0 ? 0 : blood / 0.58;
  }

  private static double gaussian(double x, double centre, double width) {
    return Math.exp(-Math.pow((x - centre) / width, 2) / 2) / (width * Math.sqrt(2 * Math.PI));
  }

  private static Image marking(int size, IntPredicate inside) {
    return Mask.of(Geometry.of(size, 1, 1), inside).toImage();
  }

  private static double[] artery(int... saturated) {
    double[] signal = DceStudy.signal(DceStudy.scaled(PLASMA, 1 - DceStudy.HEMATOCRIT), 1.44);
    for (int frame : saturated) {
      signal[frame] = 1.02 * DceStudy.spgr(1e9, 20);
    }
    return signal;
  }

  private static Pipeline withArtery(double[] artery) {
    return DceStudy.fromSignal(DceStudy.signal(TISSUE, 1), artery)
        .with("t1", "1 s")
        .with("t1_blood", "1.44 s")
        .with("baseline_frames", "5");
  }

  @Test
  void theDoseRestoresAnAifOfAnySize() {
    double[] halfDose = DceStudy.scaled(DceStudy.sampled(MendedAifTest::parker), 0.5);
    Pipeline scaled =
        DceStudy.fromConcentration(DceStudy.tofts(halfDose, 0.2, 0.3, 0.02))
            .with("aif", DceStudy.curve(DceStudy.scaled(halfDose, 0.3)))
            .with("aif_scale", "dose");
    assertThat(DceStudy.ktrans(scaled.with("dose", "0.05 mmol/kg"))).isCloseTo(0.2, within(0.001));
    assertThatThrownBy(scaled::run).hasMessageContaining("needs the dose");
    assertThatThrownBy(
            () ->
                scaled
                    .with("dose", "0.05 mmol/kg")
                    .with("dt", "1 s")
                    .with(
                        "aif",
                        new Curve(
                            Vector.of(halfDose, "mM"),
                            Vector.of(DceStudy.sampled(frame -> frame), "s")))
                    .run())
        .hasMessageContaining("before the agent has mixed");
  }

  @Test
  void aSaturatedFrameIsNamedAndTakesItsHigherNeighbour() {
    Pipeline saturated = withArtery(artery(PEAK));
    for (Pipeline pipeline :
        List.of(saturated, saturated.with("aif_mask", marking(2, voxel -> voxel == 1)))) {
      Run run = pipeline.run();
      double[] bridged = PLASMA.clone();
      bridged[PEAK] = Math.max(PLASMA[PEAK - 1], PLASMA[PEAK + 1]);
      assertThat(((Curve) run.get("aif")).toArray()).containsExactly(bridged, within(1e-6));
      assertThat(run.warnings()).anyMatch(warning -> warning.contains("saturated: in frame 8,"));
    }
  }

  @Test
  void aLongSaturationIsRefusedForWhatItIs() {
    Pipeline pipeline =
        withArtery(artery(7, 8, 9, 10, 11)).with("aif_mask", marking(2, voxel -> voxel == 1));
    assertThatThrownBy(pipeline::run)
        .hasMessageContainingAll("frames 8, 9, 10, 11, 12", "flip angle");
  }

  @Test
  void theRegionLimitsTheSearch() {
    Run run =
        DceStudy.fromConcentration(TISSUE, PLASMA, DceStudy.plasma(8))
            .with("aif_region", marking(3, voxel -> voxel != 1))
            .run();
    assertThat(DceStudy.map(run, "aif_mask")).containsExactly(0, 0, 1);
  }

  @Test
  void theInitialAreaStartsWhereTheAifDoes() {
    // The AIF steps to 2 mM between 20 and 24 s, and the tissue rises from 20 s by 0.001 mM/s.
    Pipeline ramp =
        DceStudy.fromConcentration(DceStudy.sampled(frame -> 0.004 * Math.max(frame - 5, 0)))
            .with("aif", DceStudy.curve(DceStudy.sampled(frame -> frame > 5 ? 2 : 0)));
    Run run = ramp.run();
    assertThat(DceStudy.map(run, "iAUC")[0]).isCloseTo(1.8, within(1e-6));
    assertThat(DceStudy.map(run, "iAUC_relative")[0]).isCloseTo(1.8 / 116, within(1e-8));
    assertThat(DceStudy.map(ramp.with("iauc_duration", "1.5 min").run(), "iAUC")[0])
        .isCloseTo(4.05, within(1e-6));
    Run tooLong = ramp.with("iauc_duration", "3 min").run();
    assertThat(DceStudy.map(tooLong, "iAUC")[0]).isNaN();
    assertThat(DceStudy.map(tooLong, "Ktrans")).isEqualTo(DceStudy.map(run, "Ktrans"));
  }
}
