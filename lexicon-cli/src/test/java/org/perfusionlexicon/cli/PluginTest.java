package org.perfusionlexicon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.testing.PublicData;

class PluginTest {
  private static final Path EXAMPLE = PublicData.ROOT.resolve("examples/plugin");
  private static final String CODE = "M.IC1.999/reference-region";

  @TempDir Path work;

  /** Builds the example, with some text of its model replaced. */
  private Path build(String name, String text, String replacement) throws IOException {
    Path classes = Files.createDirectories(work.resolve("build-" + name));
    Path sources = EXAMPLE.resolve("src/main/java/org/example/plugin");
    Path model =
        Files.writeString(
            classes.resolve("ReferenceRegion.java"),
            Files.readString(sources.resolve("ReferenceRegion.java")).replace(text, replacement));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    classes.toString(),
                    model.toString(),
                    sources.resolve("ExampleModule.java").toString()))
        .isZero();
    Path jar = Files.createDirectories(work.resolve("plugins")).resolve(name + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path root : List.of(classes, EXAMPLE.resolve("src/main/resources"))) {
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            out.putNextEntry(new JarEntry(root.relativize(file).toString().replace('\\', '/')));
            Files.copy(file, out);
          }
        }
      }
    }
    return jar;
  }

  private Cli with(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--plugins", work.resolve("plugins")))
            .toArray());
  }

  private Cli fit() {
    return with(
        "run",
        EXAMPLE.resolve("fit.yaml"),
        "tissue=" + EXAMPLE.resolve("tumour.csv"),
        "muscle=" + EXAMPLE.resolve("muscle.csv"),
        "--out",
        work.resolve("out"),
        "--no-report");
  }

  @Test
  void worksWhereverABuiltInDoes() throws IOException {
    build("model", CODE, CODE);
    assertThat(with("list", "M.IC1").out()).contains(CODE);
    assertThat(with("show", "reference-region").out()).contains("Yankeelov");
    assertThat(
            with(
                    "calc",
                    CODE,
                    "reference={data: [0, 1], grid: [0, 5]}",
                    "Ktrans=0.2 /min",
                    "ve=20 %")
                .out())
        .contains("[0, 2] mM");
    assertThat(fit().exit()).isZero();
    assertThat(Study.cell(work.resolve("out"), "Ktrans [1/min]")).isCloseTo(0.25, within(0.001));
    assertThat(
            with("rerun", work.resolve("out"), "--out", work.resolve("again"), "--no-report")
                .exit())
        .isZero();
    assertThat(Cli.run("rerun", work.resolve("out"), "--out", work.resolve("without")).err())
        .contains("model.jar", "--plugins");
  }

  @Test
  void runsThroughTheRecipeWithItsInputsGivenByName() throws IOException {
    build("model", "\"reference\"", "\"muscle\"");
    Cli done =
        with(
            "run",
            "dce",
            "model=reference-region",
            "concentration=" + EXAMPLE.resolve("tumour.csv"),
            "muscle=" + EXAMPLE.resolve("muscle.csv"),
            "Ktrans_ref=0.2 /min",
            "ve_ref=20 %",
            "--out",
            work.resolve("out"),
            "--no-report");
    assertThat(done.exit()).as(done.err()).isZero();
    assertThat(Study.cell(work.resolve("out"), "Ktrans [1/min]")).isCloseTo(0.5, within(0.002));
  }

  @Test
  void namesEachJarThatIsBrokenClashesOrClaimsAListedCode() throws IOException {
    build("first", CODE, CODE);
    build("second", "Reference region model", "Another");
    build("usurper", CODE, "M.IC1.004");
    Files.writeString(work.resolve("plugins/torn.jar"), "not a jar");
    new JarOutputStream(Files.newOutputStream(work.resolve("plugins/empty.jar"))).close();
    Cli done = with("list");
    assertThat(done.exit()).isEqualTo(2);
    assertThat(done.err())
        .containsPattern("second.jar: .* clashes .* first.jar")
        .contains(
            "usurper.jar: it claims the code M.IC1.004",
            "torn.jar: it cannot be loaded",
            "empty.jar: it brings no process");
  }

  @Test
  void aPluginThatThrowsFailsTheRunAndLeavesNoResults() throws IOException {
    build("model", "double kep =", "double kep = Double.parseDouble(\"oops\") +");
    Cli done = fit();
    assertThat(done.exit()).isEqualTo(1);
    assertThat(done.err()).contains("step 'fit'", CODE, "oops").doesNotContain("\tat ");
    assertThat(work.toFile().list()).noneMatch(name -> name.contains("out"));
  }

  @Test
  void seesOnlyThePublicPackages() throws IOException {
    build(
        "model",
        "double kep =",
        "double kep = org.perfusionlexicon.support.Digits.rounded(0, 1) +");
    assertThat(fit().err()).contains("NoClassDefFoundError", "Digits");
  }
}
