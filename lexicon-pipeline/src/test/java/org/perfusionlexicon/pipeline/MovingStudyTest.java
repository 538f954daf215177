package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;

/** A slice with a lesion and an artery, which slips by three voxels halfway through the series. */
class MovingStudyTest {
  private static final int SIDE = 40;
  private static final Geometry SLICE = Geometry.of(SIDE, SIDE, 1);
  private static final int SLIP = 3;
  private static final int FIRST_MOVED = 20;
  private static final int LESION = SLICE.index(14, 14, 0);
  private static final int LEAVING = SLICE.index(SIDE - 1, 30, 0);
  private static final double[] PLASMA = DceStudy.plasma(6);
  private static final double[] BLOOD = DceStudy.scaled(PLASMA, 1 - DceStudy.HEMATOCRIT);
  private static final double[] FAST = DceStudy.tofts(PLASMA, 0.3, 0.3, 0.03);
  private static final double[] SLOW = DceStudy.tofts(PLASMA, 0.02, 0.1, 0.01);

  private interface Signal {
    double of(double t1, double concentration);
  }

  private static double lesion(double x, double y) {
    return Math.hypot(x - 14, y - 14) < 5 ? 1 : 0;
  }

  private static double artery(double x, double y) {
    return Math.hypot(x - 28, y - 22) < 2.5 ? 1 : 0;
  }

  private static double t1(double x, double y) {
    return artery(x, y) > 0 ? 1.44 : 1 + 0.3 * Math.sin(x / 2) + 0.2 * Math.cos(y / 2.5 + x / 5);
  }

  private static Image series(Signal signal, int slip) {
    return Image.ofCurves(
        SLICE,
        DceStudy.TIMES,
        Unit.ARBITRARY,
        voxel ->
            DceStudy.sampled(
                frame -> {
                  int x = voxel % SIDE - (frame < FIRST_MOVED ? 0 : slip);
                  int y = voxel / SIDE;
                  double[] curve = artery(x, y) > 0 ? BLOOD : lesion(x, y) > 0 ? FAST : SLOW;
                  return signal.of(t1(x, y), curve[frame]);
                }));
  }

  private static Image drawn(DoubleBinaryOperator anatomy, Unit unit, int slip) {
    return Image.ofScalars(
        SLICE,
        unit,
        voxel -> anatomy.applyAsDouble(voxel % SIDE - slip, Math.floorDiv(voxel, SIDE)));
  }

  private static Pipeline dce() {
    return DceStudy.recipe("dce")
        .with("signal", series((t1, c) -> DceStudy.spgr(1 / t1 + 4.5 * c, 20), SLIP))
        .withAll(Map.of("tr", "3.14 ms", "flip", "20 deg", "r1", "4.5 /s/mM", "motion", "rigid"))
        .with("t1_blood", "1.44 s")
        .with("aif_mask", drawn(MovingStudyTest::artery, Unit.ONE, SLIP))
        .with("aif_mask_frame", 30);
  }

  @Test
  void masksAndMapsFollowTheFramesThatTheyLieOn() {
    Run run =
        dce()
            .with("t1", drawn(MovingStudyTest::t1, Unit.SECOND, SLIP))
            .with("mask", drawn(MovingStudyTest::lesion, Unit.ONE, SLIP))
            .withAll(Map.of("map_frame", 25, "mask_frame", 45))
            .run();
    double[] ktrans = DceStudy.map(run, "Ktrans");
    for (int voxel = 0; voxel < ktrans.length; voxel++) {
      if (lesion(voxel % SIDE, Math.floorDiv(voxel, SIDE)) > 0) {
        // At so sharp a rim, a thirtieth of a voxel mixes in 3 % of the tissue outside.
        assertThat(60 * ktrans[voxel]).isCloseTo(0.3, withinPercentage(5));
      } else {
        assertThat(run.status(voxel)).isEqualTo(Status.OUTSIDE_MASK);
      }
    }
    assertThat(run.report().replace(" ", "")).contains("\"cut\"", "\"notDrawn\":[]");
  }

  @Test
  void aRegionKeepsTheVoxelsThatStayInView() {
    Run run =
        dce()
            .with("t1", drawn(MovingStudyTest::t1, Unit.SECOND, 0))
            .with("regions", drawn((x, y) -> x == 39 || x == 36 ? 2 : lesion(x, y), Unit.ONE, 0))
            .with("per", "region")
            .run();
    double[] ktrans = DceStudy.map(run, "Ktrans");
    assertThat(60 * ktrans[0]).isCloseTo(0.3, withinPercentage(10));
    assertThat(60 * ktrans[1]).isCloseTo(0.02, withinPercentage(10));
    assertThat(run.warnings()).anyMatch(warning -> warning.startsWith(SIDE + " of the regions'"));
    assertThat(run.report()).contains("rz [deg]");
  }

  /**
   * Each echo's signal is weighted by T1 alike, so that two echoes leave only the change of R2*.
   */
  private static Image echo(double te) {
    return series((t1, c) -> 1000 / t1 * (1 + 0.02 * c) * Math.exp(-te * 10 * c), SLIP);
  }

  @Test
  void aSecondEchoFollowsTheFirst() {
    Run run =
        DceStudy.recipe("dsc")
            .withAll(Map.of("signal", echo(0.01), "te", "10 ms"))
            .withAll(Map.of("signal2", echo(0.03), "te2", "30 ms"))
            .withAll(Map.of("motion", "rigid", "leakage", "none", "baseline_frames", 5))
            .with("aif_mask", drawn(MovingStudyTest::artery, Unit.ONE, 0))
            .with("mask", drawn((x, y) -> 1, Unit.ONE, 0))
            .run();
    double[] volumes = DceStudy.map(run, "CBV");
    double ratio = Arrays.stream(FAST).sum() / Arrays.stream(BLOOD).sum();
    assertThat(volumes[LESION + 4]).isCloseTo(volumes[LESION], withinPercentage(2));
    assertThat(volumes[LESION]).isCloseTo(ratio, withinPercentage(3));
    assertThat(volumes[LEAVING]).isNaN();
    assertThat(run.flags(LEAVING)).extracting(Flag::name).contains("left the field of view");
  }

  @Test
  void theMethodsKeepTheFlipAnglesOfAlignedImagesAndStayShort() {
    Map<String, String> still =
        Map.of("signal", "s.nii", "vfa", "v.nii", "vfa_flip", "[2, 10, 20] deg");
    Map<String, String> moving = new HashMap<>(still);
    moving.put("motion", "deformable");
    String text = Arguments.LEXICON.describe("dce", moving).shortMethods();
    assertThat(text).contains("at 2, 10 and 20°", "knots every 24 mm").doesNotContain("flagged");
  }
}
