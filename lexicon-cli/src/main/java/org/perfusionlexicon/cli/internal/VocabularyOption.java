package org.perfusionlexicon.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.pipeline.Lexicon;
import picocli.CommandLine;

/** The user's own words, for the commands that read papers. */
final class VocabularyOption {
  @CommandLine.Option(
      names = "--vocabulary",
      paramLabel = "FILE",
      description = "More words to know in papers; see 'lexicon vocabulary'.")
  private List<Path> files = new ArrayList<>();

  Lexicon applyTo(Lexicon lexicon) {
    Lexicon extended = lexicon;
    for (Path file : files) {
      extended = extended.withVocabulary(file);
    }
    return extended;
  }
}
