package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.perfusionlexicon.pipeline.DceStudy.map;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.DataFiles;
import org.perfusionlexicon.support.TextFiles;

/** Masks that are not binary, and images that are not on the grid of the data. */
class MasksAndGridsTest {
  private static final Lexicon LEXICON = Lexicon.create();
  private static final String MEAN_AND_MAP =
      """
      format: 1
      inputs:
        data: {quantity: Q.GE1.002}
        roi: {quantity: Q.SE1.003}
        b1: {quantity: Q.MS1.999/B1}
      steps:
        mean: {process: G.US1.001, data: $data, mask: $roi}
      outputs: {mean: "$mean?", b1: "$b1?"}
      """;

  @TempDir Path folder;

  /** A row of voxels of this size, from this position. */
  private String row(String name, double size, double origin, double... values) {
    Geometry.Placement placement =
        new Geometry.Placement(
            1, List.of(size, 0.0, 0.0, origin, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0, 2.0, 0.0));
    Geometry geometry =
        new Geometry(values.length, 1, 1, List.of(size, 2.0, 2.0), placement, placement, List.of());
    Path file = folder.resolve(name + ".nii");
    DataFiles.writeImage(file, Image.ofScalars(geometry, Unit.ONE, voxel -> values[voxel]));
    return file.toString();
  }

  private Pipeline study() {
    return LEXICON.parse(MEAN_AND_MAP).with("data", row("data", 2, 0, 1, 2, 4, 8, 16, 32));
  }

  private Pipeline masked(double... mask) {
    return study().with("roi", row("roi", 2, 0, mask));
  }

  private static double mean(Pipeline pipeline) {
    return pipeline.run().scalar("mean").value();
  }

  @Test
  void saysWhenAMaskTypedAtAPortIsNotBinary() {
    assertThat(study().with("mean.mask", "[0, 1, 1, 1, 0, 0]").run().warnings()).isEmpty();
    assertThat(study().with("mean.mask", "[0, 1, 2, 2, 0, 0]").run().warnings())
        .singleElement()
        .asString()
        .contains("not a binary mask", "labels 1, 2");
  }

  @Test
  void saysWhenAMaskIsNotBinary() {
    assertThat(masked(0, 255, 255, 0, -1, Double.NaN).run().warnings()).isEmpty();
    assertThat(masked(0, 1, 2, 2, 0, 0).run().warnings())
        .singleElement()
        .asString()
        .contains("not a binary mask", "labels 1, 2", "roi.label=1");
    assertThat(masked(0, 0.2, 1, 0.7, 0, 0).run().warnings())
        .singleElement()
        .asString()
        .contains("from 0.2 to 1", "roi.threshold=0.5");
    assertThat(study().with("roi", "[0, 1, 2, 2, 0, 0]").run().warnings())
        .singleElement()
        .asString()
        .contains("not a binary mask");
  }

  @Test
  void picksLabelsOrAThreshold() {
    assertThat(mean(masked(1, 0, 2.9999999, 3, 5, 0).with("roi.label", 3))).isEqualTo(6);
    Run two = masked(1, 0, 3, 3, 5, 0).with("roi.label", List.of(1, 5)).run();
    assertThat(two.scalar("mean").value()).isEqualTo(8.5);
    assertThat(two.warnings()).isEmpty();
    assertThat(mean(masked(0, 0.2, 1, 0.7, 0, 0).with("roi.threshold", 0.7))).isEqualTo(6);
    assertThat(mean(study().with("roi", "[0, 1, 2, 2, 0, 0]").with("roi.label", 2))).isEqualTo(6);
  }

  @Test
  void refusesAPickThatTakesNothingOrMeansNothing() {
    assertThatThrownBy(() -> masked(0, 1, 2, 2, 0, 0).with("roi.label", 3).run())
        .hasMessageContaining("no label 3: it holds the labels 1, 2");
    assertThatThrownBy(() -> masked(0, 1, 1.5, 2, 0, 0).with("roi.label", 1).run())
        .hasMessageContaining("roi.threshold");
    assertThatThrownBy(() -> masked(0, 0.2, 1, 0.7, 0, 0).with("roi.threshold", 50).run())
        .hasMessageContaining("no voxel reaches 50");
    assertThatThrownBy(
            () -> study().with("b1", row("b1", 2, 0, 1, 1, 1, 1, 1, 1)).with("b1.label", 1).run())
        .hasMessageContaining("no mask");
  }

  @Test
  void cropsAndPadsAMaskOnTheSameVoxels() {
    assertThat(mean(study().with("roi", row("roi", 2, 4, 1, 1)))).isEqualTo(6);
    Run overhanging = study().with("roi", row("roi", 2, 8, 1, 1, 1)).run();
    assertThat(overhanging.scalar("mean").value()).isEqualTo(24);
    assertThat(overhanging.warnings()).singleElement().asString().contains("1 of the 3 voxels");
    assertThatThrownBy(() -> study().with("roi", row("roi", 2, 40, 1, 1)).run())
        .hasMessageContaining("outside the data");
  }

  @Test
  void resamplesOnlyWhenAskedAndKeepsBackgroundOutOfAMap() {
    Pipeline coarse = study().with("b1", row("b1", 4, 1, 1, 1.5, 0));
    assertThatThrownBy(coarse::run).hasMessageContaining("--resample");
    assertThat(map(coarse.resample().run(), "b1"))
        .isEqualTo(new double[] {1, 1.125, 1.375, 1.5, Double.NaN, Double.NaN});
    assertThat(study().with("b1", row("b1", 4, 1, 1, 1)).resample().run().warnings())
        .anyMatch(warning -> warning.contains("does not reach 2 of the data's 6 voxels"));
  }

  @Test
  void recordsTellsAndReplaysPicksAndResampling() {
    Path results = folder.resolve("results");
    Pipeline study =
        study()
            .with("roi", row("roi", 4, 1, 1, 3, 1))
            .with("roi.label", 3)
            .with("b1", row("b1", 4, 1, 1, 1.5, 1))
            .resample();
    assertThat(study.runInto(results).scalar("mean").value()).isEqualTo(6);
    assertThat(
            List.of(
                study.methods(),
                TextFiles.read(results.resolve("methods.md")),
                LEXICON.describe(results.toString(), Map.of()).methods()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("‘roi’ was restricted to label 3 and resampled", "by linear"));
    Rerun rerun = LEXICON.rerun(results, Map.of());
    assertThat(rerun.changedInputs()).isEmpty();
    assertThat(rerun.runInto(folder.resolve("again"))).isEmpty();
  }
}
