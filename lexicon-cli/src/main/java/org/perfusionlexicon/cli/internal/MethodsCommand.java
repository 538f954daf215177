package org.perfusionlexicon.cli.internal;

import org.perfusionlexicon.pipeline.Description;
import picocli.CommandLine;

/** Prints a methods section. */
@CommandLine.Command(
    name = "methods",
    description = "Prints the methods section of a run or a pipeline, in Markdown.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class MethodsCommand extends Subcommand {
  enum Style {
    FULL,
    SHORT,
    BIBTEX
  }

  @CommandLine.Mixin private AnalysisOptions options;

  @CommandLine.Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "full; short, for a journal's paragraph; or bibtex, for the references alone.")
  private Style style = Style.FULL;

  @Override
  public Integer call() {
    Description description = options.describe(lexicon(), err());
    out()
        .print(
            switch (style) {
              case FULL -> description.methods();
              case SHORT -> description.shortMethods();
              case BIBTEX -> description.bibtex();
            });
    return DONE;
  }
}
