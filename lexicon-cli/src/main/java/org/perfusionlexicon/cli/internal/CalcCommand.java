package org.perfusionlexicon.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.pipeline.Run;
import picocli.CommandLine;

/** Runs one process and prints its outputs. */
@CommandLine.Command(
    name = "calc",
    description = "Runs one process, and prints its outputs.",
    footer =
        "%n'lexicon show CODE' lists a process's ports. A port of a method beneath may be given by"
            + " its name alone.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CalcCommand extends Subcommand {

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "CODE",
      description = "A code, or its notation.")
  private String code;

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "PORT=VALUE",
      description = "A port, by name or Q-code.")
  private List<String> arguments = new ArrayList<>();

  @CommandLine.Option(names = "--format", paramLabel = "text|json", description = "How to print.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() {
    try (Run run = lexicon().calc(code, assignments(arguments))) {
      run.notes().forEach(note -> err().println("note: " + note));
      run.warnings().forEach(warning -> err().println("warning: " + warning));
      run.statusCounts()
          .forEach(
              (status, count) -> {
                if (status != Status.OK) {
                  err()
                      .println(
                          "warning: in " + count + " voxels or curves, " + status.reason() + ".");
                }
              });
      printPaths(run);
      out().print(format == Format.JSON ? run.json() : run.text());
      return run.allFailed() ? FAILED : DONE;
    }
  }
}
