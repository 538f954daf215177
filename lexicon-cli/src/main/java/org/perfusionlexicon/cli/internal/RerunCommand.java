package org.perfusionlexicon.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.pipeline.Rerun;
import picocli.CommandLine;

/** Replays a run from its record. */
@CommandLine.Command(
    name = "rerun",
    description =
        "Runs a result folder's run.json again, and exits with 1 if an input or a result differs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RerunCommand extends Subcommand {
  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "A result folder.")
  private Path recorded;

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "NAME=FILE",
      description = "The new place of an input that has moved on its own.")
  private List<String> moved = new ArrayList<>();

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR2",
      description = "The folder for the new results.")
  private Path folder;

  @CommandLine.Mixin private RunOptions options;

  @Override
  public Integer call() {
    Rerun replay = lexicon(options).rerun(recorded, assignments(moved));
    List<String> changes = replay.changedInputs();
    changes.forEach(change -> err().println("changed: " + change));
    List<String> differences;
    try {
      differences = replay.runInto(folder, options.writing());
    } catch (InputException e) {
      if (changes.isEmpty()) {
        throw e;
      }
      err().println("error: " + e.getMessage());
      return FAILED;
    }

    differences.forEach(difference -> err().println("changed: " + difference));
    if (changes.isEmpty() && differences.isEmpty()) {
      err().println("Every input and result is identical. The results are in " + folder);
      return DONE;
    }
    replay.changedVersions().forEach(version -> err().println("note: " + version));
    err().println("The replay differs from the record. Its results are in " + folder);
    return FAILED;
  }
}
