package org.perfusionlexicon.api.method;

import java.util.Locale;

/**
 * What one check makes of a study.
 *
 * @param message whole sentences with the measured figure and, in doubt, the argument to try next
 */
public record Verdict(Outcome outcome, String message) {
  /** How far the results can be trusted, as far as this check can tell. */
  public enum Outcome {
    NOT_CHECKED,
    GOOD,
    DOUBTFUL,
    BAD;

    /** The word that {@code run.json} has, such as "not-checked". */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
