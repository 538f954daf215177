package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.scaled;
import static org.perfusionlexicon.pipeline.DceStudy.signal;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;

/** Mishaps in the frames of a series whose last voxel is an artery. Ktrans is 0.25 /min. */
class FaultyFramesTest {
  private static final int VOXELS = 128;
  private static final double[] PLASMA = plasma(9);

  private interface Mishap {
    double of(int voxel, int frame, double sound);
  }

  private static Pipeline withArtery(Pipeline study) {
    return study.with(
        "aif_mask",
        Image.ofScalars(Geometry.of(VOXELS, 1, 1), Unit.ONE, v -> v == VOXELS - 1 ? 1 : 0));
  }

  private static double[][] voxels(double[] tissue, double[] artery, Mishap mishap) {
    return IntStream.range(0, VOXELS)
        .mapToObj(v -> sampled(f -> mishap.of(v, f, (v == VOXELS - 1 ? artery : tissue)[f])))
        .toArray(double[][]::new);
  }

  private static Pipeline dce(double[] plasma, Mishap mishap) {
    double[] tissue = signal(tofts(plasma, 0.25, 0.3, 0.04), 1);
    double[] artery = signal(scaled(plasma, 1 - DceStudy.HEMATOCRIT), 1.44);
    return withArtery(DceStudy.fromSignal(voxels(tissue, artery, mishap)))
        .withAll(Map.of("t1", "1 s", "t1_blood", "1.44 s"));
  }

  /** A series whose tissue has a twentieth of the artery's area. */
  private static Pipeline dsc(double[] rate, Mishap mishap) {
    double[][] voxels =
        voxels(
            sampled(f -> 1000 * Math.exp(-0.03 * rate[f] / 20)),
            sampled(f -> 1000 * Math.exp(-0.03 * rate[f])),
            mishap);
    return withArtery(DceStudy.recipe("dsc"))
        .with("signal", DceStudy.image(Unit.ARBITRARY, voxels))
        .withAll(
            Map.of("te", "30 ms", "leakage", "none", "mask", Mask.all(Geometry.of(VOXELS, 1, 1))));
  }

  private static double[] afterTestBolus(double share) {
    return sampled(f -> share * plasma(5)[f] + (1 - share) * plasma(22)[f]);
  }

  private static double[] weightsWithout(int frame) {
    return sampled(f -> f == frame ? 0 : 1);
  }

  private static void assertKtrans(Run run, double percent) {
    assertThat(60 * map(run, "Ktrans")[0]).isCloseTo(0.25, withinPercentage(percent));
  }

  private static void assertWarns(Run run, String words) {
    assertThat(run.warnings()).anyMatch(warning -> warning.contains(words));
  }

  @Test
  void aSoundSeriesOrOneThatDriftsGetsNoWarning() {
    assertThat(dce(PLASMA, (v, f, s) -> s).run().warnings()).isEmpty();
    assertThat(dce(plasma(22), (v, f, s) -> s * (1 + 0.002 * f)).run().warnings())
        .noneMatch(warning -> warning.contains("test bolus") || warning.startsWith("Frame"));
  }

  @Test
  void describeNamesAndBridgesABlankFrame() {
    double[] tissue = signal(tofts(PLASMA, 0.25, 0.3, 0.04), 1);
    double[][] voxels = voxels(tissue, tissue, (v, f, s) -> f == 35 ? 0 : s);
    Run run =
        DceStudy.recipe("describe").with("signal", DceStudy.image(Unit.ARBITRARY, voxels)).run();
    assertWarns(run, "Frame 36 is blank");
    assertThat(map(run, "min")[0]).isCloseTo(tissue[0], withinPercentage(0.01));
  }

  @Test
  void aBlankOrOutlyingFrameIsNamedAndBridged() {
    for (double factor : new double[] {0, Double.NaN, 0.02, 0.6, 30}) {
      Run run = dce(PLASMA, (v, f, s) -> f == 3 || f == 35 ? factor * s : s).run();
      assertWarns(run, "Frames 4 and 36 are");
      assertKtrans(run, 0.1);
    }
  }

  @Test
  void blankFramesAtTheEndsAndABlankSliceAreNamed() {
    Run ends = dce(PLASMA, (v, f, s) -> f == 0 || f == 44 ? 0 : s).run();
    assertWarns(ends, "Frames 1 and 45 are blank");
    assertKtrans(ends, 0.5);
    Run slice = dce(PLASMA, (v, f, s) -> f == 30 && v < 32 ? 0 : s).run();
    assertWarns(slice, "Frame 31 is blank in part");
    assertKtrans(slice, 0.1);
  }

  @Test
  void aFrameOfWeightZeroCannotFailAVoxel() {
    for (double value : new double[] {0, -5, Double.NaN, 1e9}) {
      for (int frame : new int[] {3, 12}) {
        Pipeline study = dce(PLASMA, (v, f, s) -> v == 0 && f == frame ? value : s);
        assertKtrans(study.with("weights", weightsWithout(frame)).run(), 0.01);
      }
    }
    double[] tissue = tofts(PLASMA, 0.25, 0.3, 0.04);
    assertKtrans(
        DceStudy.fromConcentration(sampled(f -> f == 12 ? Double.NaN : tissue[f]), tissue)
            .withAll(Map.of("aif", DceStudy.curve(PLASMA), "weights", weightsWithout(12)))
            .run(),
        0.01);
  }

  @Test
  void framesBeforeTheSteadyStateStayOutOfTheBaselineAndTheAif() {
    Pipeline settling = dce(PLASMA, (v, f, s) -> s * (f == 0 ? 1.4 : f == 1 ? 1.1 : 1));
    for (Run run : List.of(settling.run(), settling.with("baseline_frames", 8).run())) {
      assertWarns(run, "Frames 1 and 2 are before the steady state");
      assertKtrans(run, 0.01);
    }
    assertKtrans(dce(PLASMA, (v, f, s) -> f == 0 ? 0.7 * s : s).run(), 0.01);
  }

  @Test
  void theBaselineEndsBeforeATestBolus() {
    for (double share : new double[] {0.03, 0.1, 0.25}) {
      Run run = dce(afterTestBolus(share), (v, f, s) -> s).run();
      assertWarns(run, "test bolus, before the main bolus at frame 23");
      assertKtrans(run, 0.01);
    }
    assertWarns(
        dce(afterTestBolus(0.03), (v, f, s) -> s).with("baseline_frames", 20).run(),
        "The given baseline holds it");
  }

  @Test
  void dscNamesATestBolusAndABlankFrame() {
    Run run = dsc(scaled(afterTestBolus(0.15), 6), (v, f, s) -> f == 40 ? 0 : s).run();
    assertWarns(run, "test bolus");
    assertWarns(run, "Frame 41 is blank");
    assertThat(run.notes()).anyMatch(note -> note.matches("The baseline is frames 1 to [45],.*"));
    assertThat(map(run, "CBV")[0]).isCloseTo(0.05, withinPercentage(0.1));
  }
}
