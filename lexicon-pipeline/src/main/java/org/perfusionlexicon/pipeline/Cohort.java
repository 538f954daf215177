package org.perfusionlexicon.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.pipeline.internal.cohort.CohortTable;
import org.perfusionlexicon.pipeline.internal.cohort.Subject;
import org.perfusionlexicon.pipeline.internal.record.ResultFolder;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;
import org.perfusionlexicon.pipeline.internal.report.RegionStatistics;
import org.perfusionlexicon.support.TextFiles;

/**
 * Runs one pipeline for many subjects. Each subject's rows of the cohort's table are written last
 * and whole, so a subject that has them is finished, however the run before was ended.
 */
public final class Cohort {

  private static final String STATE = ".cohort";
  private static final List<String> HEADER =
      Stream.concat(
              Stream.of("subject", "status", "voxels_ok", "voxels_warned", "voxels_failed"),
              RegionStatistics.HEADER.stream())
          .toList();

  private final Pipeline pipeline;
  private final Services services;
  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final Path folder;
  private final List<WriteOption> options;

  Cohort(
      Pipeline pipeline,
      Services services,
      List<Subject> rows,
      Path folder,
      List<WriteOption> options) {
    this.pipeline = pipeline;
    this.services = services;
    this.folder = folder;
    this.options = options;
    rows.forEach(subject -> subjects.put(subject.name(), subject));
  }

  /** The names of the subjects, in the table's order. */
  public List<String> subjects() {
    return List.copyOf(subjects.keySet());
  }

  /** Where the table of all subjects' results goes. */
  public Path resultTable() {
    return folder.resolve(CohortTable.RESULTS);
  }

  /**
   * Runs every pending subject here, writes the table, and returns the subjects that have no
   * results.
   */
  public List<String> runAll() {
    List<String> waiting = pending();
    reset(waiting);
    waiting.forEach(this::run);
    return gather();
  }

  /**
   * Checks every row, and returns the subjects that are unfinished or whose inputs have changed.
   *
   * @throws InputException with the faults of all rows
   */
  public List<String> pending() {
    if (Files.exists(folder.resolve(RunRecord.FILE))
        || (Files.exists(resultTable()) && !Files.isDirectory(state()))) {
      throw new InputException(
          folder.toString(),
          "this folder holds results or a cohort.csv that batch did not write",
          "Give --out a folder of its own");
    }
    List<String> waiting = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Subject subject : subjects.values()) {
      try (ResultFolder results = ResultFolder.open(folder.resolve(subject.name()), true)) {
        Plan plan = pipeline.withAll(subject.arguments()).plan();
        results.refuseToSwallow(plan);
        RegionStatistics.checkLabels(plan);
        if (options.contains(WriteOption.REPLACE)
            || !isFinished(subject.name(), plan, results.target())) {
          waiting.add(subject.name());
        }
        plan.opened().close();
      } catch (InputException e) {
        String.valueOf(e.getMessage())
            .lines()
            .forEach(
                line ->
                    faults.add(
                        line.startsWith(" ")
                            ? line
                            : subject.place() + " (" + subject.name() + "): " + line));
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
    return waiting;
  }

  private boolean isFinished(String subject, Plan plan, Path results) {
    try {
      return Files.exists(rowsOf(subject, true))
          && RunRecord.read(results).isOf(plan, services.registry().plugins(), results);
    } catch (InputException noRecord) {
      return false;
    }
  }

  /** Where the rows of finished and failed subjects, and Slurm's logs, are kept. */
  public Path state() {
    return folder.resolve(STATE);
  }

  private Path rowsOf(String subject, boolean done) {
    return state().resolve(subject + (done ? ".done" : ".failed"));
  }

  /** Marks subjects as not run, so that no earlier figures can pass for new ones. */
  public void reset(List<String> names) {
    try {
      Files.createDirectories(state());
      if (!names.isEmpty()) {
        Files.deleteIfExists(resultTable());
      }
      for (String name : names) {
        Files.deleteIfExists(rowsOf(subject(name).name(), true));
        Files.deleteIfExists(rowsOf(name, false));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs one subject that has been {@link #reset}. A failure is recorded, and its cause returned.
   */
  public Optional<String> run(String name) {
    Pipeline own = pipeline.withAll(subject(name).arguments());
    WriteOption[] replacing =
        Stream.concat(options.stream(), Stream.of(WriteOption.REPLACE)).toArray(WriteOption[]::new);
    List<List<Object>> rows;
    Optional<String> failure;
    try (Run run = own.runInto(folder.resolve(name), replacing)) {
      failure = run.allFailed() ? Optional.of("no voxel has a result") : Optional.empty();
      rows = rows(name, failure.map(cause -> "failed: " + cause).orElse("done"), run);
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | OutOfMemoryError e) {
      failure = Optional.of(Failures.explain(e).replaceAll("\\s*\n\\s*", " "));
      rows = List.of(padded(List.of(name, "failed: " + failure.get())));
    }
    services.storage().writeTable(rowsOf(name, failure.isEmpty()), HEADER, rows);
    return failure;
  }

  private Subject subject(String name) {
    Subject subject = subjects.get(name);
    if (subject == null) {
      throw new InputException(
          "the cohort's table has no subject '"
              + name
              + "'. If it has changed, submit the cohort again.");
    }
    return subject;
  }

  private static List<List<Object>> rows(String name, String status, Run run) {
    List<Object> start =
        List.of(
            name,
            status,
            count(run, one -> one == Status.OK),
            count(run, one -> one != Status.OK && !one.isFailure()),
            count(run, one -> one.isFailure() && one != Status.OUTSIDE_MASK));
    List<List<Object>> rows =
        run.regionStatistics().rows().stream()
            .map(row -> Stream.concat(start.stream(), row.cells().stream()).toList())
            .toList();
    return rows.isEmpty() ? List.of(padded(start)) : rows;
  }

  private static int count(Run run, Predicate<Status> kind) {
    return run.statusCounts().entrySet().stream()
        .filter(entry -> kind.test(entry.getKey()))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  private static List<Object> padded(List<Object> start) {
    return Stream.concat(start.stream(), Stream.generate(() -> "")).limit(HEADER.size()).toList();
  }

  /** Writes the cohort's table, and returns the subjects that have no results. */
  public List<String> gather() {
    StringBuilder table = new StringBuilder(String.join(",", HEADER)).append('\n');
    List<String> without = new ArrayList<>();
    for (String subject : subjects.keySet()) {
      boolean done = Files.exists(rowsOf(subject, true));
      Path rows = rowsOf(subject, done);
      if (!done) {
        without.add(subject);
      }
      if (!Files.exists(rows)) {
        services
            .storage()
            .writeTable(
                rows, HEADER, List.of(padded(List.of(subject, "failed: its job did not finish"))));
      }
      table.append(TextFiles.read(rows).split("\n", 2)[1]);
    }
    services.storage().writeTableText(resultTable(), table.toString());
    return without;
  }
}
