package org.perfusionlexicon.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.pipeline.Pipeline;
import org.perfusionlexicon.pipeline.Run;
import picocli.CommandLine;

/** Runs a pipeline into a result folder. */
@CommandLine.Command(
    name = "run",
    description = "Runs a recipe (dce, dsc, t1, describe, fit) or a pipeline file.",
    footer = "%n'lexicon show dce' lists what a recipe takes.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "PIPELINE",
      completionCandidates = RecipeNames.class,
      description = "A recipe's name, or a YAML or JSON file.")
  private String pipeline;

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "NAME=VALUE",
      description = "An input, a port, or a step to replace.")
  private List<String> arguments = new ArrayList<>();

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The result folder.")
  private Path folder;

  @CommandLine.Mixin private GridOptions grids;

  @CommandLine.Mixin private RunOptions options;

  @Override
  public Integer call() {
    Map<String, String> given = assignments(arguments);
    Pipeline chosen = lexicon(options).recipeOrFile(pipeline).withAll(given);
    try (Run run = grids.applyTo(chosen).runInto(folder, options.writing())) {
      printPaths(run);
      return RunSummary.print(run, folder, err());
    }
  }
}
