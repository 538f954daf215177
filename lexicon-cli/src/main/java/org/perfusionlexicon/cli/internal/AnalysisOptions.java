package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.pipeline.Description;
import org.perfusionlexicon.pipeline.Lexicon;
import picocli.CommandLine;

/** The pipeline or the run that a command describes. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AnalysisOptions {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A file, a result folder or a recipe's name.")
  private String name;

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "NAME=VALUE",
      description = "Arguments for a pipeline, as for 'run'.")
  private List<String> arguments = new ArrayList<>();

  String name() {
    return name;
  }

  Map<String, String> arguments() {
    return Subcommand.assignments(arguments);
  }

  /** Describes it, and tells the user of any input that had to be assumed. */
  Description describe(Lexicon lexicon, PrintWriter err) {
    Description description = lexicon.describe(name, arguments());
    if (!description.assumedInputs().isEmpty()) {
      err.println(
          "note: this assumes that a run is given "
              + String.join(", ", description.assumedInputs()).replaceFirst(", ([^,]*)$", " and $1")
              + ". For what did run, name its result folder.");
    }
    return description;
  }
}
