package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.pipeline.CheckResult;
import org.perfusionlexicon.pipeline.Run;

/** What the command says at the end of a run. */
final class RunSummary {
  // A line breaks neither before a unit nor inside an argument that is to be copied.
  private static final String BREAK = " (?!(?:%|m?s|mM|mmol/kg)(?![\\w']))";
  private static final int WIDTH = 100;
  private static final int OUTCOME_WIDTH = 13;

  private RunSummary() {}

  /** Prints the counts of statuses and flags, then the verdict, and gives the exit code. */
  static int print(Run run, Path folder, PrintWriter err) {
    String thing = run.geometry().filter(Geometry::isTable).isPresent() ? "curve" : "voxel";
    int warned = 0;
    for (Map.Entry<Status, Integer> entry : run.statusCounts().entrySet()) {
      if (entry.getKey() == Status.OK || entry.getKey().isFailure()) {
        count(entry.getValue(), thing, entry.getKey().reason(), err);
      } else {
        warned += entry.getValue();
      }
    }
    if (warned > 0) {
      count(warned, thing, "results with a remark", err);
    }
    if (run.allFailed()) {
      err.println(
          "error: none of the "
              + thing
              + "s has a result, for the reasons above. Check the inputs; the status is in "
              + folder
              + ".");
      return Subcommand.FAILED;
    }
    flags(run, thing, err);
    err.println("Results are in " + folder);
    verdict(run.checks(), err);
    return Subcommand.DONE;
  }

  private static void count(int count, String thing, String remark, PrintWriter err) {
    err.printf(Locale.ROOT, "%,12d %s%s: %s%n", count, thing, count == 1 ? "" : "s", remark);
  }

  /** A failure stands among the statuses already, unless it is to be put down to T1. */
  private static void flags(Run run, String thing, PrintWriter err) {
    Flag.Kind heading = null;
    for (Map.Entry<Flag, Integer> entry : run.flagCounts().entrySet()) {
      Flag flag = entry.getKey();
      if (flag.status().isFailure() && flag.kind() != Flag.Kind.T1) {
        continue;
      }
      if (flag.kind() != heading) {
        heading = flag.kind();
        err.println(
            switch (heading) {
              case SERIOUS -> "Serious remarks:";
              case MINOR -> "Minor remarks:";
              case T1 -> "Doubts about T1:";
            });
      }
      count(entry.getValue(), thing, flag.name(), err);
    }
  }

  private static void verdict(List<CheckResult> checks, PrintWriter err) {
    if (!checks.isEmpty()) {
      err.println("Verdict:");
    }
    for (CheckResult verdict : checks) {
      String word = verdict.outcome();
      String shown = verdict.isTroubled() ? word.toUpperCase(Locale.ROOT) : word;
      StringBuilder line = new StringBuilder("  " + shown);
      line.append(" ".repeat(OUTCOME_WIDTH - shown.length())).append(verdict.check()).append(':');
      for (String next : verdict.message().split(BREAK, -1)) {
        if (line.length() + 1 + next.length() > WIDTH) {
          err.println(line);
          line = new StringBuilder(" ".repeat(OUTCOME_WIDTH + 1));
        }
        line.append(' ').append(next);
      }
      err.println(line);
    }
  }
}
