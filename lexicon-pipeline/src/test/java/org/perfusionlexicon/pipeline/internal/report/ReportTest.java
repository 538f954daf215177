package org.perfusionlexicon.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Injector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.OpenedFiles;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.Request;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.engine.run.Executor;
import org.perfusionlexicon.engine.run.Flags;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Progress;
import org.perfusionlexicon.engine.run.Result;
import org.perfusionlexicon.pipeline.Arguments;
import org.perfusionlexicon.pipeline.Run;
import org.perfusionlexicon.pipeline.internal.recipes.Recipes;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.Storage;

class ReportTest {
  private static final Injector PARTS = ProcessInjectors.around(ProcessInjectors.installed());

  @TempDir Path folder;

  @Test
  void itIsTheSameForAnyThreadsAndNamesNoFile() throws IOException {
    Studies studies = new Studies(Files.createDirectory(folder.resolve("Doe_Jane")));
    Path line = studies.text("line.yaml", Studies.LINE);
    String data = "data=" + studies.image("Roe_Richard", Studies.lines(Studies.axial(8, 8, 2)));
    Path report = studies.report("one", Arguments.pipeline(line, data).threads(1));
    assertThat(report)
        .hasSameBinaryContentAs(studies.report("three", Arguments.pipeline(line, data).threads(3)));
    assertThat(Files.readString(report))
        .doesNotContain("Doe_Jane", "Roe_Richard")
        .contains("default-src 'none'");
    try (Run run = Arguments.pipeline(line, data).runInto(folder.resolve("none"))) {
      assertThat(run.report()).isEqualTo(Files.readString(report));
    }
    assertThat(folder.resolve("none").resolve(Report.FILE)).doesNotExist();
  }

  @Test
  void pathsInMessagesBecomeTheNamesOfInputs() throws IOException {
    Studies studies = new Studies(folder);
    Path data = studies.text("Doe Jane.csv", "x,y\n0,1\n1,3\n2,5\n");
    Plan plan =
        PARTS
            .getInstance(Resolver.class)
            .plan(
                Request.of(
                    Recipes.read("fit"), Map.of("data", data.toString(), "formula", "a*x"), false));
    assertThat(
            new Redaction(plan)
                .apply(
                    data
                        + ": as in Doe Jane.csv and "
                        + folder.resolve("Doe.json")
                        + ", 5 mL/min/100mL."))
        .isEqualTo("[data]: as in [data] and [data], 5 mL/min/100mL.");
  }

  @Test
  void noiseThatDoesNotCompressStillFitsAndTheRestIsStated() throws IOException {
    Geometry grid = Studies.axial(256, 256, 40);
    Wire wire = new Wire("noise", 0, -1, Q.DATA, Scalar.class, Unit.ONE, Unit.UNSTATED, null);
    Image noise =
        Image.ofScalars(
            grid, Unit.ONE, voxel -> Math.pow(2, 100 * new SplittableRandom(voxel).nextDouble()));
    List<Result> results =
        Stream.of("a", "a_sd", "b", "c", "d")
            .map(name -> new Result(new Plan.Output(name, wire, ""), noise, List.of()))
            .toList();
    Plan plan =
        new Plan(
            "",
            "",
            List.of(),
            List.of(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            List.of(),
            Map.of(),
            List.of(),
            Optional.of(grid),
            false,
            List.of(),
            new OpenedFiles(PARTS.getInstance(Storage.class)));
    Image status = Image.ofScalars(grid, Unit.ONE, voxel -> 0);
    Outcome outcome =
        new Outcome(
            plan,
            results,
            Optional.of(status),
            Map.of(),
            Flags.NONE,
            Map.of(),
            List.of(),
            List.of(),
            Map.of(),
            any -> noise,
            new ScratchStore());
    Shown shown = new Shown(outcome);
    List<ResultMap> maps = ResultMap.of(outcome);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long counted =
        HtmlPage.write(
            new Viewer(shown, maps, status, VoxelStates.of(status)).plain(new Details(shown, maps)),
            bytes);
    assertThat(counted).isEqualTo(bytes.size());
    String page = bytes.toString(StandardCharsets.UTF_8);
    assertThat(page.length()).isBetween(8_000_000, 20_000_000);
    assertThat(Stream.of(" of 40 slices are shown", "Maps of standard deviations are left out"))
        .allMatch(page::contains);
  }

  @Test
  void aFailureToDrawKeepsTheResults() throws IOException {

    Path data = new Studies(folder).text("curves.csv", "x,y\n0,1\n1,3\n2,5\n");
    Outcome done =
        PARTS
            .getInstance(Executor.class)
            .run(
                PARTS
                    .getInstance(Resolver.class)
                    .plan(
                        Request.of(
                            Recipes.read("fit"),
                            Map.of("data", data.toString(), "formula", "a*x"),
                            false)),
                1,
                Progress.SILENT);
    Outcome broken =
        new Outcome(
            done.plan(),
            done.results(),
            done.status(),
            done.counts(),
            done.flags(),
            done.checks(),
            List.of(),
            List.of(),
            Map.of(),
            wire -> {
              throw new IllegalStateException("no curve");
            },
            done.maps());
    List<String> warnings = new ArrayList<>();
    PARTS.getInstance(ResultSummaries.class).write(broken, folder, true, 2, warnings::add);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("report.html was left out", "no curve");
    assertThat(folder.resolve(Report.FILE)).doesNotExist();
  }
}
