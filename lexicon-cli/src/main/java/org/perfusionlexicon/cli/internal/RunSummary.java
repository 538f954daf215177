package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.pipeline.Run;

/** What the command says at the end of a run. */
final class RunSummary {
  private RunSummary() {}

  /** Prints the count of each status, and gives the exit code. */
  static int print(Run run, Path folder, PrintWriter err) {
    String things = run.geometry().filter(Geometry::isTable).isPresent() ? "curves" : "voxels";
    run.statusCounts()
        .forEach(
            (status, count) ->
                err.printf(
                    Locale.ROOT,
                    "%,12d %s: %s%n",
                    count,
                    count == 1 ? things.replaceFirst("s$", "") : things,
                    status.reason()));
    if (run.allFailed()) {
      err.println(
          "error: none of the "
              + things
              + " has a result, for the reasons above. Check the inputs; the status is in "
              + folder
              + ".");
      return Subcommand.FAILED;
    }
    err.println("Results are in " + folder);
    return Subcommand.DONE;
  }
}
