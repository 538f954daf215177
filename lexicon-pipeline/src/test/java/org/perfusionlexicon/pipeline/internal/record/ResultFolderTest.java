package org.perfusionlexicon.pipeline.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path work;

  private void write(boolean force, String content, boolean finish) throws IOException {
    try (ResultFolder folder = ResultFolder.open(work.resolve("out"), force)) {
      Files.writeString(folder.staging().resolve("run.json"), content);
      if (finish) {
        folder.commit();
      }
    }
  }

  @Test
  void leavesNothingUnlessFinished() throws IOException {
    write(false, "half", false);
    assertThat(work).isEmptyDirectory();
  }

  @Test
  void replacesResultsOnlyWhenForcedAndFinished() throws IOException {
    write(false, "first", true);
    assertThatThrownBy(() -> write(false, "second", true)).hasMessageContaining("--force");
    write(true, "half", false);
    assertThat(work.resolve("out/run.json")).hasContent("first");
    write(true, "second", true);
    assertThat(work.resolve("out/run.json")).hasContent("second");
    assertThat(work.toFile().list()).containsExactly("out");
  }

  @Test
  void neverReplacesAFolderOfOtherThings() throws IOException {
    Files.writeString(Files.createDirectory(work.resolve("out")).resolve("scan.nii"), "data");
    assertThatThrownBy(() -> write(true, "results", true))
        .hasMessageContaining("holds no run.json");
    assertThat(work.resolve("out/scan.nii")).hasContent("data");
  }

  @Test
  void clearsWhatAKilledRunLeftAndPutsBackWhatItMovedAside() throws IOException {
    Path leftover = Files.createDirectories(work.resolve(".out.partial-dead/replaced")).getParent();
    Files.createFile(leftover.resolve("lock"));
    Files.writeString(leftover.resolve("replaced/run.json"), "earlier");
    write(false, "half", false);
    assertThat(work.toFile().list()).containsExactly("out");
    assertThat(work.resolve("out/run.json")).hasContent("earlier");
  }

  @Test
  void neverAdoptsALeftover() throws IOException {
    Path leftover = work.resolve(".out.partial-" + ProcessHandle.current().pid());
    Files.writeString(Files.createDirectory(leftover).resolve("vp.nii.gz"), "stale");
    write(false, "results", true);
    assertThat(work.resolve("out").toFile().list()).containsExactly("run.json");
  }

  @Test
  void leavesTheStagingOfALiveRunElsewhere() throws IOException {
    Path live = Files.createDirectory(work.resolve(".out.partial-999999999"));
    try (FileChannel channel =
            FileChannel.open(Files.createFile(live.resolve("lock")), StandardOpenOption.WRITE);
        FileLock held = channel.lock()) {
      write(false, "results", true);
      assertThat(held.isValid()).isTrue();
    }
    assertThat(live.resolve("lock")).exists();
  }

  @Test
  void twoRunsWithOneTargetNeverMixTheirFiles() throws IOException {
    try (ResultFolder first = ResultFolder.open(work.resolve("out"), false);
        ResultFolder second = ResultFolder.open(work.resolve("out"), false)) {
      Files.writeString(first.staging().resolve("run.json"), "first");
      Files.writeString(second.staging().resolve("vp.nii.gz"), "second");
      first.commit();
      assertThatThrownBy(second::commit).hasMessageContaining("this folder exists");
    }
    assertThat(work.resolve("out").toFile().list()).containsExactly("run.json");
    assertThat(work.toFile().list()).containsExactly("out");
  }
}
