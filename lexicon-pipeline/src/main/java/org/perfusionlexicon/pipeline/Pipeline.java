package org.perfusionlexicon.pipeline;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.audit.check.AuditReport;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.Request;
import org.perfusionlexicon.engine.resolve.Resolution;
import org.perfusionlexicon.pipeline.internal.cohort.CohortTable;
import org.perfusionlexicon.support.Place;

/**
 * A pipeline with its arguments. It is immutable: each method that sets something returns a copy.
 */
public final class Pipeline {
  private final Runner runner;
  private final PipelineFile file;
  private final Map<String, Object> arguments;
  private final boolean byIndex;
  private final boolean resample;

  Pipeline(Runner runner, PipelineFile file) {
    this(runner, file, Map.of(), false, false);
  }

  private Pipeline(
      Runner runner,
      PipelineFile file,
      Map<String, Object> arguments,
      boolean byIndex,
      boolean resample) {
    this.runner = runner;
    this.file = file;
    this.arguments = arguments;
    this.byIndex = byIndex;
    this.resample = resample;
  }

  /** Declares an input. */
  public Pipeline input(String name, Quantity quantity) {
    return adding("inputs", name, Map.of("quantity", quantity.toString()));
  }

  /**
   * Adds a step. A method among its ports is a code, or a map with {@code process} and its own
   * ports.
   */
  public Pipeline step(String name, String process, Map<String, ?> ports) {
    Map<String, Object> step = new LinkedHashMap<>(ports);
    step.put("process", process);
    return adding("steps", name, step);
  }

  /** Adds a result, such as {@code output("Ktrans", "$fit.Ktrans")}. */
  public Pipeline output(String name, String reference) {
    return adding("outputs", name, reference);
  }

  /** Sets an input or a port, or replaces a step, as {@code NAME=VALUE} does. */
  public Pipeline with(String name, Object value) {
    return withAll(Map.of(name, value));
  }

  /** Sets several, each as {@link #with} does. */
  public Pipeline withAll(Map<String, ?> values) {
    Map<String, Object> more = new LinkedHashMap<>(arguments);
    more.putAll(values);
    return new Pipeline(runner, file, more, byIndex, resample);
  }

  /** Tells a listener how each run goes. */
  public Pipeline listener(RunListener listener) {
    return new Pipeline(runner.withListener(listener), file, arguments, byIndex, resample);
  }

  /**
   * Whether an input takes a curve in each voxel, rather than one number. That tells a caller
   * whether the last axis of a bare array holds frames.
   */
  public boolean takesSeries(String input) {
    return Optional.ofNullable(file.inputs().get(input))
        .filter(
            keys ->
                keys.get("grid").or(() -> keys.get("grid_quantity")).isPresent()
                    || Stream.of(Q.SIGNAL, Q.CONCENTRATION, Q.DATA)
                        .anyMatch(series -> keys.textAt("quantity").startsWith(series.code())))
        .isPresent();
  }

  /** Runs on so many threads, rather than on all cores. The results are the same. */
  public Pipeline threads(int count) {
    return new Pipeline(runner.withThreads(count), file, arguments, byIndex, resample);
  }

  /** Pairs images of one shape by voxel index, whatever their headers say. */
  public Pipeline byIndex() {
    return new Pipeline(runner, file, arguments, true, resample);
  }

  /**
   * Brings images on other grids to the grid of the data, by the positions in their headers: masks
   * and labels by nearest neighbour, and all others by linear interpolation.
   */
  public Pipeline resample() {
    return new Pipeline(runner, file, arguments, byIndex, true);
  }

  /**
   * Resolves and runs. Interrupting the calling thread cancels the run.
   *
   * @throws InputException with every error at once, before any voxel is computed
   */
  public Run run() {
    return runner.run(plan());
  }

  /** Runs into a result folder, as the command does. The folder appears whole or not at all. */
  public Run runInto(Path folder, WriteOption... options) {
    return runner.runInto(this::plan, folder, List.of(options));
  }

  /**
   * The errors that {@link #run} would throw, as data. The inputs are opened, but no voxel is
   * computed.
   */
  public List<Finding> problems() {
    Resolution resolution = resolve();
    resolution.plan().ifPresent(plan -> plan.opened().close());
    return new Audit(AuditReport.of(resolution.problems(), runner.services().registry()))
        .findings();
  }

  /**
   * This pipeline for each subject of a table, whose cells override the arguments set here.
   *
   * @param folder where each subject's result folder and {@code cohort.csv} go
   * @param options {@link WriteOption#REPLACE} redoes the subjects that are finished too
   */
  public Cohort cohort(Path table, Path folder, WriteOption... options) {
    Set<String> names = new HashSet<>(file.inputs().keySet());
    names.addAll(file.steps().keySet());
    return new Cohort(
        this,
        runner.services(),
        CohortTable.read(table, names, runner.services().storage()),
        folder,
        List.of(options));
  }

  /** The audit of this pipeline with its arguments, as {@code lexicon audit} prints it. */
  public String audit() {
    return AuditReport.of(analysis(), runner.services().resolver()).text();
  }

  /** The findings of that audit, as data. */
  public List<Finding> findings() {
    return new Audit(AuditReport.of(analysis(), runner.services().resolver())).findings();
  }

  /**
   * A methods section for what would run, in Markdown.
   *
   * @throws InputException if the pipeline has errors
   */
  public String methods() {
    return new Description(analysis(), runner.services()).methods();
  }

  Plan plan() {
    return resolve().orElseThrow();
  }

  private Resolution resolve() {
    return runner
        .services()
        .resolver()
        .resolve(Request.of(file, arguments, byIndex).resampling(resample));
  }

  private Analysis analysis() {
    return new Analysis(file, arguments, Optional.empty(), "");
  }

  private Pipeline adding(String section, String name, Object entry) {
    Doc entries =
        new Doc(file.root().section(section), Place.NONE)
            .with(name, Doc.of(entry, new Place(name, 0)));
    return new Pipeline(
        runner,
        new PipelineFile(file.root().with(section, entries), file.folder()),
        arguments,
        byIndex,
        resample);
  }
}
