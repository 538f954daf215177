package org.perfusionlexicon.pipeline;

import org.perfusionlexicon.api.method.Verdict;

/**
 * What one check made of a run, as {@code run.json} has it.
 *
 * @param check the check's name, such as {@code aif}
 * @param outcome {@code good}, {@code doubtful}, {@code bad} or {@code not-checked}
 * @param message the measured figure and, in doubt, the argument to try next
 */
public record CheckResult(String check, String outcome, String message) {
  /** Whether the outcome is doubtful or bad. */
  public boolean isTroubled() {
    return outcome.equals(Verdict.Outcome.DOUBTFUL.word())
        || outcome.equals(Verdict.Outcome.BAD.word());
  }
}
