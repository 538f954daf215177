package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** What a Java caller has of a run besides its numbers. */
class RunTest {
  private static final String LINE = "x,y\n0,1\n1,3\n2,5\n";

  @TempDir Path folder;

  private Pipeline line() throws IOException {
    return Arguments.pipeline(
        "fit", "formula=a*x+b", "data=" + Files.writeString(folder.resolve("line.csv"), LINE));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void neverCertifiesAFileThatWasReplacedAfterTheRun(int threads) throws IOException {
    Run run = line().threads(threads).run();
    Path data = folder.resolve("line.csv");
    FileTime before = Files.getLastModifiedTime(data);
    Files.setLastModifiedTime(Files.writeString(data, LINE.replace('5', '9')), before);
    assertThatThrownBy(() -> run.writeTo(folder.resolve("out")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line.csv", "changed after it was read");
    assertThat(folder.toFile().list()).containsExactly("line.csv");

    Files.writeString(data, LINE);
    run.writeTo(folder.resolve("out"));
    assertThat(Arguments.LEXICON.rerun(folder.resolve("out"), Map.of()).changedInputs()).isEmpty();
  }

  @Test
  void refusesAnInputThatChangesDuringTheRun() throws IOException {
    RunListener saboteur =
        new RunListener() {
          @Override
          public void progress(String pass, int done, int total) {
            try {
              Files.writeString(folder.resolve("line.csv"), LINE + "3,7\n");
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    Pipeline pipeline = line().listener(saboteur);
    assertThatThrownBy(pipeline::run).hasMessageContaining("changed after it was read");
  }

  @Test
  void aStoredRunIsRunAgainAndCompared() throws IOException {
    line().runInto(folder.resolve("out")).close();
    Path moved = Files.writeString(folder.resolve("moved.csv"), LINE.replace('5', '9'));
    assertThat(
            Arguments.LEXICON
                .rerun(folder.resolve("out"), Map.of())
                .runInto(folder.resolve("same")))
        .isEmpty();
    assertThat(
            Arguments.LEXICON
                .rerun(folder.resolve("out"), Map.of("data", moved))
                .runInto(folder.resolve("other")))
        .singleElement()
        .asString()
        .contains("results.csv differs");
  }

  @Test
  void problemsAndFindingsAreData() throws IOException {
    assertThat(line().problems()).isEmpty();
    assertThat(line().with("optimizer", "G.OP1.077").problems())
        .singleElement()
        .extracting(Finding::rule, Finding::source, Finding::code)
        .containsExactly("unknown-code", "optimizer", "G.OP1.077");
    assertThat(Arguments.pipeline("dce").findings())
        .anyMatch(found -> found.rule().equals("left-to-default"));
  }

  @Test
  void aCohortRunsOnlyWhatIsPending() throws IOException {
    Pipeline pipeline = line();
    Files.writeString(folder.resolve("steep.csv"), "x,y\n0,1\n1,6\n2,11\n");
    Path table =
        Files.writeString(folder.resolve("subjects.csv"), "subject,data\nann,\nbob,steep.csv\n");
    Cohort cohort = pipeline.cohort(table, folder.resolve("all"));
    assertThat(cohort.pending()).containsExactly("ann", "bob");
    assertThat(cohort.runAll()).isEmpty();
    assertThat(cohort.pending()).isEmpty();
    assertThat(Files.readAllLines(cohort.resultTable()))
        .filteredOn(row -> row.matches("bob,.*,y,a,.*"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(Double.parseDouble(row.split(",", -1)[11])).isCloseTo(5, within(1e-6)));
  }

  @Test
  void anImageFromMemoryIsKeptWithTheResultsAndReplays() throws IOException {
    Image lines =
        Image.ofCurves(
            Geometry.of(3, 2, 1),
            Vector.of(new double[] {0, 1, 2.5}, "s"),
            Unit.MILLIMOLAR,
            voxel -> new double[] {Math.PI, Math.PI + voxel, Math.E * voxel});
    Arguments.pipeline("fit", "formula=a*x+b")
        .with("data", lines)
        .runInto(folder.resolve("out"))
        .close();
    Rerun again =
        Arguments.LEXICON.rerun(
            Files.move(folder.resolve("out"), folder.resolve("moved")), Map.of());
    assertThat(again.changedInputs()).isEmpty();
    assertThat(again.runInto(folder.resolve("again"))).isEmpty();
  }

  @Test
  void aFunctionIsFittedAndNamedWithTheDigestOfItsSource() throws IOException {
    FunctionModel ray =
        FunctionModel.of(
                "M.DM1.999/ray",
                "ray",
                "A toy.",
                "None.",
                (x, p) -> Arrays.stream(x).map(at -> 1 + p[0] * at).toArray())
            .withParameter("slope", 0, 9, 1);
    Run run =
        Arguments.LEXICON
            .withModel(ray, "abc")
            .recipe("fit")
            .with("model", "ray")
            .with("data", Files.writeString(folder.resolve("line.csv"), LINE))
            .run();
    assertThat(run.scalar("slope").value()).isCloseTo(2, within(1e-9));
    // The digest of "abc" is the first example of the standard for SHA-256.
    assertThat(run.methods()).contains("ray (SHA-256 ba7816bf8f01)");
  }

  @Test
  void aClosedRunSaysSo() throws IOException {
    Run run = line().run();
    run.close();
    assertThatThrownBy(() -> run.scalar("a")).hasMessageContaining("closed");
  }

  @Test
  void aPluginsProcessIsBuiltByGuiceWithItsParts() {
    ProcessModule module =
        new ProcessModule() {
          @Override
          protected void configure() {
            bind(Double.class).toInstance(42.0);
            bindProcess("P.EX1.999/injected", Injected.class);
          }
        };
    assertThat(
            Arguments.LEXICON.withModule(module).calc("injected", Map.of()).scalar("value").value())
        .isEqualTo(42);
  }

  record Injected(Double part) implements Process {
    private static final Out<Scalar> VALUE = Out.scalar("value", Q.DATA);

    @Inject
    Injected {}

    @Override
    public Signature signature() {
      return Signature.of("P.EX1.999/injected", VALUE).describedAs("A toy.").citing("None.");
    }

    @Override
    public void run(Inputs in, Outputs out) {
      out.set(VALUE, part);
    }
  }
}
