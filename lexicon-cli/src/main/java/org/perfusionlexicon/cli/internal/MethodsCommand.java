package org.perfusionlexicon.cli.internal;

import picocli.CommandLine;

/** Prints a methods section. */
@CommandLine.Command(
    name = "methods",
    description = "Prints the methods section of a run or a pipeline, in Markdown.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class MethodsCommand extends Subcommand {
  @CommandLine.Mixin private AnalysisOptions options;

  @Override
  public Integer call() {
    out().print(options.describe(lexicon(), err()).methods());
    return DONE;
  }
}
