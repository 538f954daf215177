package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.map;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;

/** Series of four interleaved slices, each with one voxel of tissue and one of artery. */
class SliceTimesTest {
  private static final Geometry GEOMETRY = Geometry.of(2, 1, 4);
  private static final double[] SHARES_OF_FRAME = {0, 0.5, 0.25, 0.75};

  @TempDir Path folder;

  /** A gamma variate that starts at 20 s, with this time constant. */
  private static DoubleUnaryOperator bolus(double width) {
    return t -> Math.pow(Math.max(t - 20, 0) / width, 3) * Math.exp(-(t - 20) / width);
  }

  /** The input convolved with a decaying exponential, by the midpoint rule. */
  private static double convolved(DoubleUnaryOperator input, double rate, double mean, double t) {
    double step = t / 4000;
    return IntStream.range(0, 4000)
        .mapToDouble(i -> (i + 0.5) * step)
        .map(u -> rate * step * input.applyAsDouble(u) * Math.exp((u - t) / mean))
        .sum();
  }

  private Pipeline study(
      String recipe, double step, DoubleUnaryOperator tissue, DoubleUnaryOperator artery) {
    double[] frames = IntStream.range(0, 50).mapToDouble(i -> step * i).toArray();
    double[] offsets = Arrays.stream(SHARES_OF_FRAME).map(share -> share * step).toArray();
    Path file = folder.resolve("series.nii");
    DataFiles.writeImage(
        file,
        Image.ofCurves(
            GEOMETRY,
            Vector.of(frames, "s"),
            Unit.MILLIMOLAR,
            v ->
                Arrays.stream(frames)
                    .map(t -> t + offsets[v / 2])
                    .map(v % 2 == 0 ? tissue : artery)
                    .toArray()),
        Map.of("SliceTiming", Arrays.stream(offsets).boxed().toList()));
    return DceStudy.recipe(recipe).with("concentration", file);
  }

  /** Ktrans is 0.2 /min and vp 4 %, and the bolus reaches the tissue so much later. */
  private Pipeline dce(double step, double delay) {
    DoubleUnaryOperator plasma = bolus(6);
    return study(
        "dce",
        step,
        t -> 0.04 * plasma.applyAsDouble(t - delay) + convolved(plasma, 0.2 / 60, 90, t - delay),
        t -> 0.55 * plasma.applyAsDouble(t));
  }

  private Pipeline dsc() {
    return study("dsc", 2, t -> convolved(bolus(1.5), 0.01, 4, t), bolus(1.5));
  }

  private static Curve finePlasma() {
    double[] times = IntStream.range(0, 2500).mapToDouble(i -> 0.25 * i).toArray();
    return new Curve(
        Vector.of(Arrays.stream(times).map(bolus(6)).toArray(), "mM"), Vector.of(times, "s"));
  }

  private static Mask arteryIn(Integer... slices) {
    return Mask.of(GEOMETRY, v -> v % 2 == 1 && List.of(slices).contains(v / 2));
  }

  private static void assertEverySlice(Run run, String name, double truth, double tolerance) {
    double[] values = map(run, name);
    assertThat(new double[] {values[0], values[2], values[4], values[6]})
        .as(name)
        .containsExactly(new double[] {truth, truth, truth, truth}, within(tolerance));
  }

  @Test
  void dceFitsEachSliceOnItsOwnTimesHoweverSlowTheFrames() {
    Run run = dce(12, 0).with("aif", finePlasma()).run();
    assertEverySlice(run, "Ktrans", 0.2 / 60, 1e-6);
    assertEverySlice(run, "vp", 0.04, 1e-4);
    assertEverySlice(dce(4, 3).with("aif", finePlasma()).with("delay", "fit").run(), "Ta", 3, 0.02);
  }

  @Test
  void aBlockOfOneSliceIsFittedOnItsTimesToo() {
    Run run =
        dce(12, 0).with("aif", finePlasma()).with("mask", Mask.of(GEOMETRY, v -> v == 6)).run();
    assertThat(map(run, "vp")[6]).isCloseTo(0.04, within(1e-4));
  }

  @Test
  void aMeasuredAifKeepsTheTimesOfItsSlices() {
    for (Mask artery : List.of(arteryIn(3), arteryIn(1, 2, 3))) {
      Run run = dce(4, 0).with("aif_mask", artery).run();
      assertEverySlice(run, "Ktrans", 0.2 / 60, 3e-5);
      assertEverySlice(run, "vp", 0.04, 4e-4);
    }
  }

  @Test
  void aReferenceTissueKeepsTheTimesOfItsSlice() {
    Run run =
        study(
                "dce",
                6,
                t -> convolved(bolus(6), 0.2 / 60, 90, t),
                t -> convolved(bolus(6), 0.1 / 60, 60, t))
            .with("model", "M.IC1.999/reference-tissue")
            .with(
                "reference",
                Image.ofScalars(GEOMETRY, Unit.ONE, voxel -> voxel % 2 * (1 + voxel / 2)))
            .with("reference.label", 4)
            .run();
    assertEverySlice(run, "Ktrans", 0.2 / 60, 2e-5);
  }

  @Test
  void dscFindsNoDelayAndOneFlowInEverySlice() {
    Run model = dsc().with("aif_mask", arteryIn(1)).with("method", "model").run();
    assertEverySlice(model, "Tmax", 0, 0.3);
    assertEverySlice(model, "CBF", 0.01, 1e-3);
    Run svd = dsc().with("aif_mask", arteryIn(1)).with("method", "svd").run();
    assertEverySlice(svd, "CBF", map(svd, "CBF")[2], 0.02 * map(svd, "CBF")[2]);
  }

  @Test
  void theAifThatDscWroteGivesTheSameMapsWhenFedBack() {
    Run first = dsc().with("aif_mask", arteryIn(3)).run();
    assertThat(((Curve) first.get("aif")).x(0)).isEqualTo(1.5);
    assertThat(map(dsc().with("aif", first.get("aif")).run(), "CBF"))
        .containsExactly(map(first, "CBF"), within(1e-8));
  }

  @Test
  void refusesSliceTimesThatDoNotFitTheSeries() {
    Pipeline study = dsc().with("aif_mask", arteryIn(1));
    assertThatThrownBy(() -> study.with("slice_times", "[0, 1] s").run())
        .hasMessageContaining("2 for 4 slices");
    assertThatThrownBy(() -> study.with("slice_times", "[0, 10, 5, 15] s").run())
        .hasMessageContaining("only 2 s apart");
  }
}
