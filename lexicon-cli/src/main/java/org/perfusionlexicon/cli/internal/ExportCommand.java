package org.perfusionlexicon.cli.internal;

import org.perfusionlexicon.pipeline.Description;
import picocli.CommandLine;

/** Prints a pipeline or a run in another format. */
@CommandLine.Command(name = "export", description = "Prints a run or a pipeline as CAPLEX XML.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
  enum Target {
    XML
  }

  @CommandLine.Mixin private AnalysisOptions options;

  @CommandLine.Option(names = "--to", required = true, paramLabel = "FORMAT", description = "xml.")
  private Target target;

  @Override
  public Integer call() {
    Description description = options.describe(lexicon(), err());
    out()
        .print(
            switch (target) {
              case XML -> description.xml();
            });
    return DONE;
  }
}
