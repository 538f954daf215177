package org.perfusionlexicon.cli.internal;

import picocli.CommandLine;

/** Prints the JSON Schema of pipeline files. */
@CommandLine.Command(
    name = "schema",
    description =
        "Prints the JSON Schema of pipeline files, for completion and checking in an editor.")
final class SchemaCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(lexicon().reference().schema());
    return DONE;
  }
}
