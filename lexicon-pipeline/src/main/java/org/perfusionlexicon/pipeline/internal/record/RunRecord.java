package org.perfusionlexicon.pipeline.internal.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.methods.Methods;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.DocReader;
import org.perfusionlexicon.engine.document.Json;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Jobs;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.pipeline.internal.digest.Digests;
import org.perfusionlexicon.pipeline.internal.digest.InputDigests;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.TextFiles;

/**
 * {@code run.json}: all that is needed to say what a run did, and to do it again.
 *
 * @param folder the result folder it lies in
 */
public record RunRecord(Doc root, Path folder) {
  /** The record has this name in a result folder. */
  public static final String FILE = "run.json";

  private static final int FORMAT = 1;

  /** Whether a document is a run's record rather than a pipeline. */
  public static boolean isRecord(Doc doc) {
    return doc.get("plan").isPresent() && doc.get("versions").isPresent();
  }

  /** Reads the record of a result folder, or the file itself. */
  public static RunRecord read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(FILE) : path;
    Doc root = DocReader.read(TextFiles.read(file), file.toString());
    if (!isRecord(root)) {
      throw new InputException(
          file.toString(),
          "this is not the record of a run",
          "Give a result folder, or its run.json");
    }
    if (!root.textAt("format").equals(String.valueOf(FORMAT))) {
      throw new InputException(
          file.toString(),
          "it has format " + root.textAt("format") + ", which this release does not read",
          "Use a newer release");
    }
    return new RunRecord(root, Objects.requireNonNullElse(file.getParent(), Path.of("")));
  }

  /** The resolved plan, as a pipeline that needs no arguments. */
  public PipelineFile plan() {
    return new PipelineFile(root.get("plan").orElseThrow(), folder);
  }

  /** Each check's name, outcome and message, by those keys. An earlier release recorded none. */
  public List<Map<String, String>> checks() {
    return root.get("checks").filter(Doc::isList).map(Doc::items).orElse(List.of()).stream()
        .map(
            check -> check(check.textAt("check"), check.textAt("outcome"), check.textAt("message")))
        .toList();
  }

  /**
   * Whether this records a run of that very plan, on the same files and software, whose results are
   * intact.
   */
  public boolean isOf(Plan plan, List<Plugin> plugins, Path target) {
    Doc now;
    try (Jobs jobs = new Jobs(1)) {
      now =
          Doc.of(
              basis(plan, plugins, target, new InputDigests(plan, jobs), KeptInputs.NONE),
              Place.NONE);
    }
    return Stream.of("plugins", "by_index", "plan")
            .allMatch(key -> now.get(key).map(Doc::plain).equals(root.get(key).map(Doc::plain)))
        && Product.VERSION.equals(root.get("versions").orElseThrow().textAt("product"))
        && now.section("inputs").entrySet().stream()
            .allMatch(
                input ->
                    input
                        .getValue()
                        .textAt("sha256")
                        .equals(
                            root.section("inputs")
                                .getOrDefault(input.getKey(), now)
                                .textAt("sha256")))
        && root.section("results").entrySet().stream()
            .allMatch(
                result ->
                    Files.isRegularFile(folder.resolve(result.getKey()))
                        && Digests.of(folder.resolve(result.getKey()))
                            .equals(result.getValue().text()));
  }

  /** What a run starts from. */
  private static Map<String, Object> basis(
      Plan plan, List<Plugin> plugins, Path target, InputDigests inputs, KeptInputs kept) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("format", FORMAT);
    record.put("versions", Product.versions());
    record.put(
        "plugins",
        plan.used(plugins).stream()
            .map(plugin -> new TreeMap<>(Map.of("name", plugin.name(), "sha256", plugin.sha256())))
            .toList());
    record.put("by_index", plan.byIndex());
    record.put("plan", PlanWriter.pipeline(plan, target, kept));
    record.put("inputs", kept.addTo(inputs.byInput(PlanWriter::absolute), target));
    return record;
  }

  private static List<Map<String, String>> checks(Outcome outcome) {
    return outcome.checks().entrySet().stream()
        .map(one -> check(one.getKey(), one.getValue().outcome().word(), one.getValue().message()))
        .toList();
  }

  private static Map<String, String> check(String name, String outcome, String message) {
    Map<String, String> check = new LinkedHashMap<>();
    check.put("check", name);
    check.put("outcome", outcome);
    check.put("message", message);
    return check;
  }

  /** Writes the record of a run whose results are already in the folder. */
  static void write(
      Outcome outcome,
      List<Plugin> plugins,
      ResultFolder folder,
      InputDigests inputs,
      KeptInputs kept,
      Jobs jobs) {
    Map<String, Object> record = basis(outcome.plan(), plugins, folder.target(), inputs, kept);
    Map<String, Integer> counts = new LinkedHashMap<>();
    outcome.counts().forEach((status, count) -> counts.put(status.reason(), count));
    record.put("status", counts);
    record.put("checks", checks(outcome));
    record.putAll(Methods.toRecord(outcome.plan()));
    record.put("notes", outcome.notes());
    record.put("warnings", outcome.warnings());
    try (Stream<Path> files = Files.list(folder.staging())) {
      Map<String, String> results = new TreeMap<>();
      jobs.map(
              files.filter(Files::isRegularFile).toList(),
              file -> Map.of(file.getFileName().toString(), Digests.of(file)))
          .forEach(results::putAll);
      record.put("results", results);
      Files.writeString(folder.staging().resolve(FILE), Json.pretty(record));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
