package org.perfusionlexicon.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.audit.methods.Methods;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.run.Flags;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Result;
import org.perfusionlexicon.pipeline.internal.cohort.CohortRows;
import org.perfusionlexicon.pipeline.internal.digest.InputDigests;
import org.perfusionlexicon.pipeline.internal.record.ResultFolder;
import org.perfusionlexicon.pipeline.internal.record.ResultListing;
import org.perfusionlexicon.pipeline.internal.report.RegionStatistics;
import org.perfusionlexicon.support.spelling.Spelling;

/**
 * The results of a run. One that varies by voxel, or by a table's curve, is an {@link Image}.
 * Numbers are coherent, and carry the lexicon's unit: {@code run.scalar("Ktrans").in("1/min")}.
 *
 * <p>Large images lie in a temporary file, which goes when the run is closed or becomes garbage.
 */
public final class Run implements AutoCloseable {
  private final Runner runner;
  private final Outcome outcome;
  private final InputDigests inputs;
  private volatile boolean closed;

  Run(Runner runner, Outcome outcome, InputDigests inputs) {
    this.runner = runner;
    this.outcome = outcome;
    this.inputs = inputs;
  }

  /** The names of the results, in order. */
  public List<String> names() {
    return outcome.results().stream().map(Result::name).toList();
  }

  /** A result. */
  public Value get(String name) {
    return result(name).value();
  }

  /** A result that is one number, or one number of a single curve. */
  public Scalar scalar(String name) {
    Value value = get(name);
    return value instanceof Image image && image.geometry().size() == 1 && image.frames() == 1
        ? new Scalar(image.read(0)[0][0], image.unit())
        : Shapes.reshape(value, In.scalar(name, quantity(name)));
  }

  /** A result as an image. */
  public Image image(String name) {
    return Shapes.reshape(get(name), In.image(name, quantity(name)));
  }

  /** The quantity of a result. */
  public Quantity quantity(String name) {
    return result(name).quantity();
  }

  /** For a word in each voxel, the words that the values 1, 2, ... of its image stand for. */
  public List<String> labels(String name) {
    return result(name).labels();
  }

  /** What became of the voxel or the curve of this index. */
  public Status status(int voxel) {
    return outcome
        .status()
        .map(image -> Outcome.statusOf(image.read(voxel)[0][0]))
        .orElse(Status.OK);
  }

  /**
   * Each voxel's {@linkplain Status#code status code}; one voxel that is good, if nothing varies.
   */
  public Image statusMap() {
    return outcome
        .status()
        .orElseGet(
            () -> Image.ofScalars(Geometry.of(1, 1, 1), Unit.ONE, voxel -> Status.OK.code()));
  }

  /** How many voxels have each status. */
  public Map<Status, Integer> statusCounts() {
    return outcome.counts();
  }

  /** How many voxels have each flag that occurs: by kind, and then the commonest first. */
  public Map<Flag, Integer> flagCounts() {
    return outcome.flags().counts();
  }

  /** The flags of the voxel or the curve of this index. */
  public List<Flag> flags(int voxel) {
    Flags flags = outcome.flags();
    int bits = flags.map().map(map -> (int) map.read(voxel)[0][0]).orElse(0);
    return flags.counts().keySet().stream().filter(flag -> (flags.bit(flag) & bits) != 0).toList();
  }

  /** What each check made of the study, in the order of the pipeline. */
  public List<CheckResult> checks() {
    return outcome.checks().entrySet().stream()
        .map(
            check ->
                new CheckResult(
                    check.getKey(), check.getValue().outcome().word(), check.getValue().message()))
        .toList();
  }

  /** Whether there were voxels or curves, and none has a result. */
  public boolean allFailed() {
    return outcome.allFailed();
  }

  /** The voxels, curves or regions that results are given for; none if nothing varies. */
  public Optional<Geometry> geometry() {
    return outcome.status().map(Image::geometry).or(outcome.plan()::domain);
  }

  /** How many voxels took each path of each fit. The words are for people, and may change. */
  public Map<String, Long> paths() {
    return outcome.paths();
  }

  /** Facts about what was done, such as a resampling. */
  public List<String> notes() {
    return outcome.notes();
  }

  /** What the user should know. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** A methods section for this run, in Markdown: the text of {@code methods.md}. */
  public String methods() {
    return Methods.of(outcome, runner.services().registry().plugins()).markdown();
  }

  /** The statistics of each map in each region: the rows of {@code regions.csv}. */
  public List<RegionSummary> regions() {
    return regionStatistics().rows().stream()
        .map(
            row ->
                new RegionSummary(
                    row.region(),
                    row.result(),
                    row.unit(),
                    row.n(),
                    row.warned(),
                    row.leftOut(),
                    row.mean(),
                    row.sd(),
                    row.median(),
                    row.q1(),
                    row.q3()))
        .toList();
  }

  /** The text of {@code report.html}. */
  public String report() {
    String page =
        runner.services().summaries().report(outcome, regionStatistics(), runner.threads());
    inputs.requireUnchanged();
    return page;
  }

  /** The results as {@code lexicon calc} prints them, up to a million numbers each. */
  public String text() {
    return ResultListing.text(outcome);
  }

  /** The results of {@link #text} as JSON. */
  public String json() {
    return ResultListing.json(outcome);
  }

  /**
   * Writes a result folder as the command does, but for the report. The folder must be new or
   * empty.
   */
  public void writeTo(Path folder) {
    writeTo(folder, new WriteOption[0]);
  }

  /**
   * Writes a result folder, whole or not at all.
   *
   * @throws InputException if an input file has changed since it was read
   */
  public void writeTo(Path folder, WriteOption... options) {
    try (ResultFolder results =
        ResultFolder.open(folder, List.of(options).contains(WriteOption.REPLACE))) {
      inputs.requireUnchanged();
      write(results, List.of(options));
    }
  }

  /** Frees the memory and the temporary file of its images, which cannot be read afterwards. */
  @Override
  public void close() {
    closed = true;
    outcome.close();
  }

  void write(ResultFolder results, List<WriteOption> options) {
    runner.services().recorder().write(outcome, inputs, results, runner.threads());
    // These come after the record, so that a replay does not ask for what only describes the
    // results.
    runner
        .services()
        .summaries()
        .write(
            outcome,
            results.staging(),
            options.contains(WriteOption.REPORT),
            runner.threads(),
            runner.listener()::warning);
    // Writing has read the inputs again, for the curves and the regions.
    inputs.requireUnchanged();
    results.commit();
  }

  List<List<Object>> cohortRows(String subject, String status) {
    return CohortRows.of(
        subject,
        status,
        outcome,
        runner.services().summaries().regionsOrCurves(outcome, runner.threads()));
  }

  private RegionStatistics regionStatistics() {
    return runner.services().summaries().regions(outcome, runner.threads());
  }

  private Result result(String name) {
    if (closed) {
      throw new IllegalStateException("the run has been closed, and its results with it");
    }
    return outcome.results().stream()
        .filter(result -> result.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no result '" + name + "'. " + Spelling.mend(name, names()) + "."));
  }
}
