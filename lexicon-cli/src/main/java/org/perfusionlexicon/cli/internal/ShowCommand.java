package org.perfusionlexicon.cli.internal;

import org.perfusionlexicon.pipeline.Reference;
import picocli.CommandLine;

/** Explains one code, or one recipe. */
@CommandLine.Command(
    name = "show",
    description =
        "Shows a code's ports and our departures from its printed entry, or what a recipe or a"
            + " pipeline takes.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ShowCommand extends Subcommand {

  @CommandLine.Parameters(
      paramLabel = "CODE",
      description = "A code, a notation, a recipe or a pipeline file.")
  private String name;

  @CommandLine.Option(names = "--source", description = "Print a recipe's file.")
  private boolean source;

  @Override
  public Integer call() {
    out().print(source ? Reference.recipeSource(name) : lexicon().reference().show(name));
    return DONE;
  }
}
