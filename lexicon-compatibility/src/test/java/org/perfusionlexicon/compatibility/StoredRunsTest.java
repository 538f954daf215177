package org.perfusionlexicon.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The result folders that a release writes replay to their stored numbers. */
class StoredRunsTest {
  private static final String DCE =
      "dce signal=dce-study/signal.nii vfa=dce-study/vfa.nii t1_blood=1440ms ";

  /** The demo adds a run of dce and one of dsc, and writes the studies that these read. */
  private static final List<String> RUNS =
      List.of(
          DCE + "model=auto delay=fit skip_frames=1 aif_blood=M.IC2.001",
          DCE + "model=2CXM",
          "dsc signal=dsc-study/signal.nii",
          "t1 vfa=dce-study/vfa.nii",
          "describe signal=dce-study/signal.nii",
          "fit data=decay.csv formula=a*exp(-k*x)");

  @TempDir Path work;

  @ParameterizedTest
  @FieldSource("org.perfusionlexicon.compatibility.Build#RELEASES")
  void everyRecipeReplaysIdentically(String commit) throws IOException, InterruptedException {
    Build release = Build.of(commit);
    Files.writeString(work.resolve("decay.csv"), "x,y\n0,8.1\n1,3.9\n2,2.1\n3,0.9\n");
    release.lexicon(work, "demo", "--out", ".", "--no-report").succeeded();
    assertReplays("dce");
    assertReplays("dsc");
    for (int i = 0; i < RUNS.size(); i++) {
      String command = "run " + RUNS.get(i) + " --no-report --out run" + i;
      release.lexicon(work, (Object[]) command.split(" ", -1)).succeeded();
      assertReplays("run" + i);
    }
  }

  private void assertReplays(String folder) throws IOException, InterruptedException {
    assertThat(Build.CURRENT.lexicon(work, "rerun", folder, "--out", folder + "-again").succeeded())
        .contains("Every input and result is identical")
        .doesNotContain("was left out");
    assertThat(Build.CURRENT.lexicon(work, "methods", folder).succeeded()).contains("# Methods");
  }
}
