package org.perfusionlexicon.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Plug-ins and programs that were compiled against a release run on this build unchanged. */
class CompiledClientsTest {
  private static final String RELEASES = "org.perfusionlexicon.compatibility.Build#RELEASES";

  @TempDir Path work;

  @ParameterizedTest
  @FieldSource(RELEASES)
  void theExampleModelRecoversItsTruth(String commit) throws IOException, InterruptedException {
    Build release = Build.of(commit);
    Path example = release.root().resolve("examples/plugin");
    Path jar = compile(example.resolve("src/main"), release);
    Build.CURRENT
        .lexicon(
            example,
            "--plugins",
            jar,
            "run",
            "fit.yaml",
            "tissue=tumour.csv",
            "muscle=muscle.csv",
            "--out",
            work.resolve("out"))
        .succeeded();
    assertThat(result("Ktrans")).isCloseTo(0.25, within(0.001));
  }

  @ParameterizedTest
  @FieldSource(RELEASES)
  void anOptimizerInsideAnotherProcessFitsALine(String commit)
      throws IOException, InterruptedException {
    Path sources =
        Build.CURRENT.root().resolve("lexicon-compatibility/src/test/resources/optimizer");
    Path jar = compile(sources, Build.of(commit));
    Files.writeString(work.resolve("line.csv"), "x,y\n1,3\n2,6\n3,9\n");
    Build.CURRENT
        .lexicon(
            work,
            "--plugins",
            jar,
            "run",
            "fit",
            "data=line.csv",
            "formula=slope*x",
            "optimizer=G.OP1.999/one-step",
            "--out",
            "out")
        .succeeded();
    assertThat(result("slope")).isCloseTo(3, within(1e-9));
  }

  @ParameterizedTest
  @FieldSource(RELEASES)
  void theExampleProgramRunsWithOrWithoutTheCommand(String commit)
      throws IOException, InterruptedException {
    Build release = Build.of(commit);
    Path program = compile(release.root().resolve("examples/library/src/main"), release);
    List<Path> all = Build.CURRENT.jars();
    List<Path> library =
        all.stream()
            .filter(jar -> !jar.getFileName().toString().startsWith("lexicon-cli"))
            .toList();
    for (List<Path> jars : List.of(all, library)) {
      String printed =
          Build.execute(
                  work,
                  Path.of(System.getProperty("java.home"), "bin", "java"),
                  "-cp",
                  program + File.pathSeparator + classPath(jars),
                  "org.example.library.FitOneCurve")
              .succeeded();
      assertThat(printed).contains("Ktrans = 0.250 /min");
    }
  }

  /** Makes a jar from a folder that is laid out as Maven's src/main is. */
  private Path compile(Path sources, Build against) throws IOException {
    Path classes = work.resolve("classes");
    List<String> javac =
        new ArrayList<>(
            List.of("-proc:none", "-cp", classPath(against.jars()), "-d", classes.toString()));
    try (Stream<Path> files = Files.walk(sources.resolve("java"))) {
      files.filter(Files::isRegularFile).forEach(file -> javac.add(file.toString()));
    }
    run("javac", javac);
    Path jar = work.resolve("client.jar");
    List<String> pack =
        new ArrayList<>(List.of("cf", jar.toString(), "-C", classes.toString(), "."));
    if (Files.exists(sources.resolve("resources"))) {
      pack.addAll(List.of("-C", sources.resolve("resources").toString(), "."));
    }
    run("jar", pack);
    return jar;
  }

  private static void run(String tool, List<String> arguments) {
    assertThat(
            ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .isZero();
  }

  private static String classPath(List<Path> jars) {
    return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private double result(String name) throws IOException {
    List<String> lines = Files.readAllLines(work.resolve("out/results.csv"));
    List<String> names = List.of(lines.get(0).replaceAll(" \\[[^]]*]", "").split(",", -1));
    return Double.parseDouble(lines.get(1).split(",", -1)[names.indexOf(name)]);
  }
}
