package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.recipe;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.DataFiles;

/** What is typed, held against what the files record. */
class RecordedSettingsTest {
  @TempDir Path folder;

  private Pipeline flipAngles() {
    for (int flip : new int[] {2, 10, 20}) {
      DataFiles.writeImage(
          folder.resolve("vfa" + flip + ".nii"),
          Image.ofScalars(Geometry.of(2, 1, 1), Unit.ARBITRARY, voxel -> DceStudy.spgr(1, flip)),
          Map.of("FlipAngle", flip, "RepetitionTimeExcitation", 0.00314));
    }
    return recipe("t1").with("vfa", folder + "/vfa*.nii");
  }

  @Test
  void aTypedListInAnotherOrderYieldsToTheRecord() {
    Run run = flipAngles().with("vfa_flip", "[20, 2, 10] deg").run();
    assertThat(map(run, "T1")[0]).isCloseTo(1, within(1e-5));
    assertThat(run.warnings()).singleElement().asString().contains("recorded order is used");
  }

  @Test
  void otherValuesMustBeInTheRecordedOrder() {
    assertThatThrownBy(() -> flipAngles().with("vfa_flip", "[18, 9, 1.8] deg").run())
        .hasMessageContaining("Give the list in that order");
    assertThat(flipAngles().with("vfa_flip", "[1.8, 9, 18] deg").run().warnings())
        .singleElement()
        .asString()
        .contains("The given one is used");
  }

  @Test
  void aFrameStepThatEqualsTheTypedTrIsNoTime() {
    Path file = folder.resolve("dce.nii");
    double[] signal = DceStudy.signal(DceStudy.plasma(5), 1);
    DataFiles.writeImage(
        file,
        DceStudy.image(Unit.ARBITRARY, signal, signal)
            .withGrid(Vector.of(DceStudy.sampled(frame -> 0.35 * frame), "s")));
    Pipeline study =
        DceStudy.fromSignal(signal)
            .withAll(Map.of("signal", file, "tr", "350 ms", "t1", "1 s", "aif_blood", "M.IC2.001"));
    assertThatThrownBy(study::run).hasMessageContaining("Give dt or times");
    assertThat(study.with("dt", "90 s").problems()).isEmpty();
  }
}
