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
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.pipeline.internal.cohort.CohortRows;
import org.perfusionlexicon.pipeline.internal.cohort.CohortTable;
import org.perfusionlexicon.pipeline.internal.cohort.Subject;
import org.perfusionlexicon.pipeline.internal.record.ResultFolder;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;
import org.perfusionlexicon.pipeline.internal.report.CohortReport;
import org.perfusionlexicon.pipeline.internal.report.RegionStatistics;
import org.perfusionlexicon.support.TextFiles;

/**
 * Runs one pipeline for many subjects. Each subject's rows of the cohort's table are written last
 * and whole, so a subject that has them is finished, however the run before was ended.
 */
public final class Cohort {

  private static final String STATE = ".cohort";

  private static final String HEADINGS = String.join(",", CohortRows.HEADER);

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

  /** Where the cohort's report goes, if reports were asked for. */
  public Optional<Path> report() {
    return Optional.of(folder.resolve(CohortReport.FILE))
        .filter(page -> options.contains(WriteOption.REPORT));
  }

  /** What each check made of a subject; nothing if the subject has no results. */
  public List<CheckResult> checks(String name) {
    return recordedChecks(subject(name).name()).stream()
        .map(
            check ->
                new CheckResult(
                    check.getOrDefault("check", ""),
                    check.getOrDefault("outcome", ""),
                    check.getOrDefault("message", "")))
        .toList();
  }

  private List<Map<String, String>> recordedChecks(String name) {
    try {
      return Files.exists(rowsOf(name, true))
          ? RunRecord.read(folder.resolve(name)).checks()
          : List.of();
    } catch (InputException noRecord) {
      return List.of();
    }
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
        || ((Files.exists(resultTable()) || Files.isRegularFile(folder.resolve(CohortReport.FILE)))
            && !Files.isDirectory(state()))) {
      throw new InputException(
          folder.toString(),
          "this folder holds results, a cohort.csv or a report.html that batch did not write",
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
      // Rows with other columns are an earlier release's.
      return Files.exists(rowsOf(subject, true))
          && TextFiles.read(rowsOf(subject, true)).startsWith(HEADINGS)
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
        Files.deleteIfExists(folder.resolve(CohortReport.FILE));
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
      rows = run.cohortRows(name, failure.map(cause -> "failed: " + cause).orElse("done"));
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | OutOfMemoryError e) {
      failure = Optional.of(Failures.explain(e).replaceAll("\\s*\n\\s*", " "));
      rows = CohortRows.ofFailure(name, failure.get());
    }
    services.storage().writeTable(rowsOf(name, failure.isEmpty()), CohortRows.HEADER, rows);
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

  /** Writes the cohort's table and its report, and returns the subjects that have no results. */
  public List<String> gather() {
    StringBuilder table = new StringBuilder(HEADINGS).append('\n');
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
                rows, CohortRows.HEADER, CohortRows.ofFailure(subject, "its job did not finish"));
      }
      table.append(TextFiles.read(rows).split("\n", 2)[1]);
    }
    services.storage().writeTableText(resultTable(), table.toString());
    if (report().isPresent()) {
      writeReport(without);
    }
    return without;
  }

  private void writeReport(List<String> without) {
    CohortReport report = new CohortReport(services.storage(), folder);
    for (String subject : subjects.keySet()) {
      boolean done = !without.contains(subject);
      report.add(subject, rowsOf(subject, done), done, recordedChecks(subject));
    }
    try {
      report.write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
