package org.perfusionlexicon.pipeline;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.audit.prose.Vocabulary;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.DocReader;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.resolve.Request;
import org.perfusionlexicon.pipeline.internal.digest.Digests;
import org.perfusionlexicon.pipeline.internal.plugin.PluginLoader;
import org.perfusionlexicon.pipeline.internal.recipes.Analyses;
import org.perfusionlexicon.pipeline.internal.recipes.Recipes;
import org.perfusionlexicon.pipeline.internal.recipes.Reproduction;
import org.perfusionlexicon.support.Place;

/**
 * The entry point for Java callers. It runs one process, or builds or loads a pipeline. It is
 * immutable, and may be shared between threads.
 *
 * <pre>{@code
 * Lexicon lexicon = Lexicon.create();
 * Run maps = lexicon.recipe("dce").with("concentration", "c.nii").with("aif", "aif.csv").run();
 * maps.writeTo(Path.of("maps"));
 * }</pre>
 *
 * <p>Wherever a value is taken, it may be a {@link Value}, a path, a number, a list, a map, or text
 * as on the command line. Bad input throws {@link InputException}.
 */
public final class Lexicon {
  private final Injector installed;
  private final Runner runner;
  private final List<Path> vocabularies;

  private Lexicon(Injector installed, Runner runner, List<Path> vocabularies) {
    this.installed = installed;
    this.runner = runner;
    this.vocabularies = vocabularies;
  }

  /** With every {@link ProcessModule} on the class path. */
  public static Lexicon create() {
    Injector installed = ProcessInjectors.installed();
    return new Lexicon(
        installed,
        new Runner(
            Services.wire(installed, Registry.of(installed)),
            Runtime.getRuntime().availableProcessors(),
            new RunListener() {}),
        List.of());
  }

  /** The product's version. */
  public static String version() {
    return Product.VERSION;
  }

  /** The names of the recipes. */
  public static List<String> recipes() {
    return Recipes.NAMES;
  }

  /** With the plug-in jars of a folder too. */
  public Lexicon withPlugins(Path folder) {
    return with(PluginLoader.load(folder, registry()));
  }

  /** With a module of the caller's own 999 processes too. */
  public Lexicon withModule(ProcessModule module) {
    return with(PluginLoader.add(module, registry()));
  }

  /**
   * With a model that is given as a function. Records and methods texts name it as they do a
   * plug-in, with the SHA-256 of its source.
   */
  public Lexicon withModel(FunctionModel model, String source) {
    return with(
        PluginLoader.add(
            new Plugin(model.signature().name(), Digests.of(source), List.of(model)), registry()));
  }

  /** With all work on so many threads, rather than on all cores. The results are the same. */
  public Lexicon withThreads(int count) {
    return new Lexicon(installed, runner.withThreads(count), vocabularies);
  }

  /** With a listener to every run. */
  public Lexicon withListener(RunListener listener) {
    return new Lexicon(installed, runner.withListener(listener), vocabularies);
  }

  /** With the rows of a file before those of the {@link #vocabulary} that papers are read by. */
  public Lexicon withVocabulary(Path file) {
    return new Lexicon(
        installed, runner, Stream.concat(vocabularies.stream(), Stream.of(file)).toList());
  }

  /** The words that the audit knows in papers, as a table that explains its own notation. */
  public static String vocabulary() {
    return Vocabulary.source();
  }

  private Lexicon with(Registry registry) {
    return new Lexicon(
        installed,
        new Runner(Services.wire(installed, registry), runner.threads(), runner.listener()),
        vocabularies);
  }

  private Registry registry() {
    return runner.services().registry();
  }

  /** The signature of every process, in the order of their codes. */
  public List<Signature> processes() {
    return registry().processes().values().stream().map(Process::signature).toList();
  }

  /** Runs one process, given by its code or notation, with its ports by name or Q-code. */
  public Run calc(String code, Map<String, ?> ports) {
    return runner.run(
        runner.services().resolver().plan(Request.ofProcess(code, ports, registry())));
  }

  /** Loads a pipeline file. */
  public Pipeline load(Path file) {
    return new Pipeline(runner, PipelineFile.read(file));
  }

  /** Reads a pipeline from YAML or JSON text. */
  public Pipeline parse(String text) {
    return new Pipeline(runner, new PipelineFile(DocReader.read(text, "pipeline"), null));
  }

  /** A recipe by name. */
  public Pipeline recipe(String name) {
    return new Pipeline(runner, Recipes.read(name));
  }

  /** An empty pipeline, to add inputs, steps and outputs to. */
  public Pipeline pipeline(String name) {
    return new Pipeline(
        runner,
        new PipelineFile(
            Doc.of(Map.of("format", PipelineFile.FORMAT, "name", name), Place.NONE), null));
  }

  /** The recipe of that name, or else the pipeline file; {@code ./dce} is a file. */
  public Pipeline recipeOrFile(String name) {
    return new Pipeline(runner, Recipes.orFile(name));
  }

  /**
   * A stored run, to be run again.
   *
   * @param moved the new places of inputs that have moved on their own, by name
   */
  public Rerun rerun(Path resultFolder, Map<String, ?> moved) {
    return new Rerun(runner, resultFolder, moved);
  }

  /**
   * Audits a recipe or a pipeline file with its arguments, a result folder, CAPLEX XML or a paper.
   */
  public Audit audit(String name, Map<String, ?> arguments) {
    return new Audit(
        Analyses.audit(name, arguments, runner.services().resolver(), this::readVocabulary));
  }

  /** Describes a recipe or a pipeline file with its arguments, or a result folder. */
  public Description describe(String name, Map<String, ?> arguments) {
    return new Description(Analyses.read(name, arguments), runner.services());
  }

  /** Compares two analyses, each a result folder, a pipeline file, a recipe's name or a paper. */
  public Comparison diff(String a, String b) {
    return new Comparer(runner.services(), this::readVocabulary).compare(a, b, Optional.empty());
  }

  /** Compares two result folders, and their maps within each region of a label image. */
  public Comparison diff(String a, String b, Path regions) {
    return new Comparer(runner.services(), this::readVocabulary)
        .compare(a, b, Optional.of(regions));
  }

  /**
   * A pipeline that does what a paper says, as YAML, with the paper's words and gaps as comments.
   */
  public String pipelineFromPaper(Path paper) {
    return Reproduction.of(Analyses.paper(paper, readVocabulary()));
  }

  private Vocabulary readVocabulary() {
    return Vocabulary.with(vocabularies);
  }

  /** The manual of the installed processes. */
  public Reference reference() {
    return new Reference(registry());
  }
}
