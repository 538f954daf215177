package org.perfusionlexicon.cli.internal;

import org.perfusionlexicon.pipeline.Audit;
import picocli.CommandLine;

/** Holds a method against the lexicon. */
@CommandLine.Command(
    name = "audit",
    description =
        "Checks a pipeline, a run, CAPLEX XML or a paper against the lexicon, and lists what it"
            + " reports.",
    footer = "%nThe exit status is 1 if there are errors.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AuditCommand extends Subcommand {
  @CommandLine.Mixin private AnalysisOptions options;
  @CommandLine.Mixin private VocabularyOption vocabulary;

  @CommandLine.Option(names = "--format", paramLabel = "FORMAT", description = "text or json.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    Audit audit = vocabulary.applyTo(lexicon()).audit(options.name(), options.arguments());
    out().print(format == Format.JSON ? audit.json() : audit.text());
    return audit.passes() ? DONE : FAILED;
  }
}
