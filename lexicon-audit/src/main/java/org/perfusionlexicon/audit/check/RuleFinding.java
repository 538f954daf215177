package org.perfusionlexicon.audit.check;

import org.perfusionlexicon.support.Place;

/**
 * One thing that the audit found.
 *
 * @param code the code concerned, as it was written; may be empty
 * @param message the cause and the mend
 */
public record RuleFinding(Rule rule, Place place, String code, String message) {
  /** A finding is as severe as its rule. */
  public Rule.Severity severity() {
    return rule.severity();
  }

  @Override
  public String toString() {
    return (place.source().isEmpty() ? "" : place + ": ")
        + severity()
        + ": "
        + message
        + " ["
        + rule
        + "]";
  }
}
