package org.perfusionlexicon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.cli.internal.ClassArchiveRun;

/** Runs list, audit, calc and a recipe in a JVM of their own, and reads which classes it loaded. */
class StartUpTest {
  @TempDir Path folder;

  private List<String> classesLoadedWith(String recipe) throws IOException, InterruptedException {
    Path classes = folder.resolve("classes");
    Path log = folder.resolve("log");
    int status =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes:none:filecount=0",
                "-cp",
                System.getProperty("java.class.path"),
                ClassArchiveRun.class.getName(),
                folder.toString(),
                recipe)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
    assertThat(folder.resolve(recipe).resolve("run.json")).exists();
    return Files.readAllLines(classes).stream().map(line -> line.split(" ", 2)[0]).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dce", "dsc"})
  void listAuditAndAUsualRunNeverLoadNd4j(String recipe) throws IOException, InterruptedException {
    assertThat(
            classesLoadedWith(recipe).stream()
                .filter(name -> name.matches("org\\.(nd4j|bytedeco)\\..*")))
        .isEmpty();
  }

  @Test
  void aDecompositionWithNoClosedFormDoes() throws IOException, InterruptedException {
    assertThat(classesLoadedWith("dsc method=svd").contains("org.nd4j.linalg.factory.Nd4j"))
        .isTrue();
  }
}
