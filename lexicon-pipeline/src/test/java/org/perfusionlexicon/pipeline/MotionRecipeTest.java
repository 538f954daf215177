package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.testing.PublicData;

class MotionRecipeTest {
  @TempDir Path folder;

  private Path corrected(int threads) {
    Path out = folder.resolve("on" + threads);
    Path signal = PublicData.path("dce-abdomen-madym/converted/dce.nii.gz");
    try (Run run = Arguments.pipeline("motion", "signal=" + signal).threads(threads).runInto(out)) {
      assertThat(run.report()).contains("\"through\"");
    }
    return out;
  }

  @Test
  void theSeriesKeepsItsSettingsAndDoesNotDependOnTheThreads() throws IOException {
    Path one = corrected(1);
    assertThat(corrected(3).resolve("corrected.nii.gz"))
        .hasSameBinaryContentAs(one.resolve("corrected.nii.gz"));
    assertThat(Files.readString(one.resolve("corrected.json"))).contains("\"FlipAngle\" : 20.0");
    assertThat(Files.readString(one.resolve("flags.json"))).contains("left the field of view");
  }
}
