package org.perfusionlexicon.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.pipeline.Comparison;
import org.perfusionlexicon.pipeline.Lexicon;
import picocli.CommandLine;

/** Compares two analyses. */
@CommandLine.Command(
    name = "diff",
    description = "Lists how two runs, pipelines or papers differ in methods, settings and maps.",
    footer = "%nThe exit status is 1 if a method or a setting differs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DiffCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "A",
      description = "A result folder, a pipeline, a recipe's name or a paper.")
  private String first;

  @CommandLine.Parameters(index = "1", paramLabel = "B", description = "Another.")
  private String second;

  @CommandLine.Option(
      names = "--regions",
      paramLabel = "FILE",
      description = "A label image to compare the maps by, in place of the runs' own regions.")
  private @Nullable Path regions;

  @CommandLine.Option(names = "--format", paramLabel = "FORMAT", description = "text or json.")
  private Format format = Format.TEXT;

  @CommandLine.Mixin private VocabularyOption vocabulary;

  @Override
  public Integer call() {
    Lexicon lexicon = vocabulary.applyTo(lexicon());
    Comparison comparison =
        regions == null ? lexicon.diff(first, second) : lexicon.diff(first, second, regions);
    out().print(format == Format.JSON ? comparison.json() : comparison.text());
    return comparison.isSame() ? DONE : FAILED;
  }
}
