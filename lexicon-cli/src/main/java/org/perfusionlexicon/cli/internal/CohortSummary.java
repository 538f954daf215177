package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.pipeline.CheckResult;
import org.perfusionlexicon.pipeline.Cohort;

/** What the command says of the checks at the end of a batch. */
final class CohortSummary {
  private static final int MOST_NAMES = 6;

  private CohortSummary() {}

  /** Prints, for each check, the subjects that it has doubts about. */
  static void print(Cohort cohort, PrintWriter err) {
    Map<String, List<String>> doubted = new LinkedHashMap<>();
    int checked = 0;
    int clean = 0;
    for (String subject : cohort.subjects()) {
      List<CheckResult> checks = cohort.checks(subject);
      List<CheckResult> troubled = checks.stream().filter(CheckResult::isTroubled).toList();
      troubled.forEach(
          check -> doubted.computeIfAbsent(check.check(), key -> new ArrayList<>()).add(subject));
      checked += checks.isEmpty() ? 0 : 1;
      clean += !checks.isEmpty() && troubled.isEmpty() ? 1 : 0;
    }
    cohort.report().ifPresent(page -> err.println("Its report is " + page));
    if (checked > 0) {
      err.println(
          "Verdict: the checks found nothing amiss in " + clean + " of " + checked + " subjects.");
    }
    doubted.forEach(
        (check, subjects) ->
            err.println(
                "  "
                    + check
                    + " is doubtful or bad in "
                    + subjects.size()
                    + ": "
                    + String.join(", ", subjects.subList(0, Math.min(MOST_NAMES, subjects.size())))
                    + (subjects.size() > MOST_NAMES ? " and others" : "")));
  }
}
