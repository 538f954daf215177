package org.perfusionlexicon.cli.internal;

import org.perfusionlexicon.pipeline.Lexicon;
import picocli.CommandLine;

/** Prints the words by which papers are read. */
@CommandLine.Command(
    name = "vocabulary",
    description = "Prints the words that the audit knows in papers, and how to add your own.")
final class VocabularyCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(Lexicon.vocabulary());
    return DONE;
  }
}
