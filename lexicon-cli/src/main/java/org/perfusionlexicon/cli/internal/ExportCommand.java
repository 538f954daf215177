package org.perfusionlexicon.cli.internal;

import java.nio.file.Path;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.pipeline.Description;
import picocli.CommandLine;

/** Prints an analysis in another format. */
@CommandLine.Command(
    name = "export",
    description = "Prints a run or a pipeline as CAPLEX XML, or a paper as a pipeline.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
  enum Target {
    XML,
    PIPELINE
  }

  @CommandLine.Mixin private AnalysisOptions options;

  @CommandLine.Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "xml, or pipeline for a paper.")
  private Target target;

  @CommandLine.Option(
      names = "--schema-valid",
      description = "Keeps the XML to what the lexicon's own schema allows, and lists the rest.")
  private boolean schemaValid;

  @CommandLine.Mixin private VocabularyOption vocabulary;

  @Override
  public Integer call() {
    out().print(target == Target.XML ? xml() : pipeline());
    return DONE;
  }

  private String xml() {
    Description description = options.describe(lexicon(), err());
    if (!schemaValid) {
      return description.xml();
    }
    description
        .omittedFromSchemaValidXml()
        .forEach(omitted -> err().println("note: the schema has no place for " + omitted + "."));
    return description.schemaValidXml();
  }

  private String pipeline() {
    if (schemaValid || !options.arguments().isEmpty()) {
      throw new InputException(
          "--to pipeline takes only a paper. Leave out --schema-valid, and give any NAME=VALUE when"
              + " you run the pipeline.");
    }
    return vocabulary.applyTo(lexicon()).pipelineFromPaper(Path.of(options.name()));
  }
}
