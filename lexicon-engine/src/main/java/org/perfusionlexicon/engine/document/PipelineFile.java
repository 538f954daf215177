package org.perfusionlexicon.engine.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.TextFiles;
import org.perfusionlexicon.support.spelling.Spelling;

/**
 * A pipeline as it was written.
 *
 * @param folder what its file names are relative to; none for a recipe
 */
public record PipelineFile(Doc root, @Nullable Path folder) {
  /** The format this release writes. It reads this one and all before it. */
  public static final int FORMAT = 1;

  /** What follows a recipe's name in the places of its lines. */
  public static final String RECIPE = " recipe";

  /** The keys at the top of a pipeline. */
  public static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "description",
          "inputs",
          "steps",
          "mask",
          "per_region",
          "outputs",
          "report",
          "$schema");

  /** The keys of an input. */
  public static final List<String> INPUT_KEYS =
      List.of(
          "quantity",
          "description",
          "default",
          "from",
          "lookup",
          "grid",
          "grid_quantity",
          "unit",
          "plausible",
          "choices",
          "when",
          "shared",
          "recorded");

  /** The keys of the report's block. */
  public static final List<String> REPORT_KEYS =
      List.of("anatomy", "curve", "fit", "aif", "aif_mask", "regions");

  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w-]{0,63}");

  /** Reads a file. */
  public static PipelineFile read(Path file) {
    return new PipelineFile(
        DocReader.read(TextFiles.read(file), file.toString()),
        Objects.requireNonNullElse(file.getParent(), Path.of("")));
  }

  /** Whether this is one of the recipes, which the user did not write. */
  public boolean isRecipe() {
    return folder == null && isInRecipe(root.place());
  }

  /** Whether a place is a line of a recipe. */
  public static boolean isInRecipe(Place place) {
    return place.source().endsWith(RECIPE);
  }

  /** The inputs by name. */
  public Map<String, Doc> inputs() {
    return root.section("inputs");
  }

  /** The steps by name. */
  public Map<String, Doc> steps() {
    return root.section("steps");
  }

  /** The faults of its outline, which can be seen without knowing any process. */
  public List<Problem> outlineProblems() {
    List<Problem> problems = new ArrayList<>();
    String format = root.textAt("format");
    if (!format.equals(String.valueOf(FORMAT))) {
      problems.add(
          syntax(
              root.get("format").orElse(root),
              format.isEmpty()
                  ? "a pipeline starts with its format. Add the line 'format: 1'."
                  : "format "
                      + format
                      + " is not one that this release reads. Use a newer release, or write"
                      + " 'format: 1'."));
    }
    unknownKeys(root, KEYS, problems);
    root.get("report").ifPresent(report -> unknownKeys(report, REPORT_KEYS, problems));
    for (String section : List.of("inputs", "steps", "outputs")) {
      root.get(section)
          .filter(doc -> !doc.isMap() && !doc.text().isEmpty())
          .ifPresent(
              doc ->
                  problems.add(
                      syntax(
                          doc,
                          "'"
                              + section
                              + "' holds names with their entries. Write 'name: ...' on each line"
                              + " beneath it.")));
      root.section(section)
          .forEach(
              (name, doc) -> {
                if (!NAME.matcher(name).matches()) {
                  problems.add(
                      syntax(
                          doc,
                          "'"
                              + name
                              + "' cannot be a name. Use letters, digits and underscores, starting"
                              + " with a letter."));
                }
              });
    }
    if (root.section("outputs").isEmpty()) {
      problems.add(
          syntax(
              root,
              "the pipeline has no outputs. Add 'outputs', with a line such as 'Ktrans:"
                  + " $fit.Ktrans'."));
    }
    inputs()
        .forEach(
            (name, input) -> {
              unknownKeys(input, INPUT_KEYS, problems);
              if (!input.isMap() && !input.text().isEmpty()) {
                problems.add(
                    syntax(
                        input,
                        "the input '"
                            + name
                            + "' takes keys. Write 'quantity: "
                            + input.text()
                            + "' beneath it."));
              }
              if (steps().containsKey(name)) {
                problems.add(
                    syntax(input, "'" + name + "' names both an input and a step. Rename one."));
              }
            });
    return problems;
  }

  /** Reports the keys of a map that are not among the known ones. */
  public static void unknownKeys(Doc map, List<String> known, List<Problem> problems) {
    map.entries()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                problems.add(
                    new Problem(
                        Problem.Rule.UNKNOWN_NAME,
                        value.place(),
                        "",
                        "'" + key + "' is not a key here. " + Spelling.mend(key, known) + "."));
              }
            });
  }

  private static Problem syntax(Doc where, String message) {
    return new Problem(Problem.Rule.SYNTAX, where.place(), "", message);
  }
}
