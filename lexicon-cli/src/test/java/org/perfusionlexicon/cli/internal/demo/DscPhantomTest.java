package org.perfusionlexicon.cli.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.pipeline.Lexicon;
import org.perfusionlexicon.pipeline.Pipeline;
import org.perfusionlexicon.pipeline.Run;

/** The phantom from raw signal, with no mask and no AIF given. */
class DscPhantomTest {
  @TempDir static Path folder;
  private static Pipeline pipeline;
  private static Run run;

  @BeforeAll
  static void analyse() {

    pipeline =
        Lexicon.create()
            .recipe("dsc")
            .with("signal", new DscPhantom().simulate(folder).get("signal"));
    run = pipeline.threads(2).run();
  }

  private static double[] values(Run from, String name, BrainTissue tissue) {
    return Arrays.stream(from.image(name).read(DscPhantom.region(tissue).voxels().toArray()))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  private static double median(String name, BrainTissue tissue) {
    double[] sorted = Arrays.stream(values(run, name, tissue)).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  @Test
  void findsTheArteryAndTheBrain() {
    assertThat(Mask.positive(run.image("aif_mask")).voxels().boxed())
        .isNotEmpty()
        .allMatch(DscPhantom.region(BrainTissue.ARTERY)::contains);
    Mask air = DscPhantom.region(BrainTissue.AIR);
    Mask brain = Mask.positive(run.image("brain_mask"));
    assertThat(brain.voxels().noneMatch(air::contains)).isTrue();
    assertThat(brain.count() + air.count()).isEqualTo(air.geometry().size());
  }

  @Test
  void leavesOutTheFramesBeforeTheSteadyState() {
    assertThat(((Curve) run.get("aif")).x(0)).isBetween(3.0, 15.0);
  }

  @Test
  void theLesionsCorrectedVolumeIsWithinATenthOfItsTruth() {
    double truth = BrainTissue.LESION.volume;
    assertThat(median("CBV", BrainTissue.LESION)).isCloseTo(truth, within(truth / 10));
    assertThat(median("CBV_uncorrected", BrainTissue.LESION)).isLessThan(truth / 2);
  }

  @Test
  void theWrittenAifGivesTheSameMapsOnOneThread() {
    run.writeTo(folder.resolve("maps"));
    Run again = pipeline.with("aif", folder.resolve("maps/aif.csv")).threads(1).run();
    assertThat(values(again, "CBF", BrainTissue.GREY_MATTER))
        .containsExactly(values(run, "CBF", BrainTissue.GREY_MATTER));
  }
}
