package org.perfusionlexicon.cli.internal;

import org.perfusionlexicon.pipeline.Reference;
import picocli.CommandLine;

/** Prints the catalogue. */
@CommandLine.Command(
    name = "list",
    description = "Lists the lexicon's codes, and the installed 999 methods.")
final class ListCommand extends Subcommand {
  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "PREFIX",
      description = "The start of the codes, such as M.IC1; or a word of their names.")
  private String prefix = "";

  @CommandLine.Option(names = "--format", paramLabel = "text|json", description = "How to print.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    Reference reference = lexicon().reference();
    out().print(format == Format.JSON ? reference.listAsJson(prefix) : reference.list(prefix));
    return DONE;
  }
}
