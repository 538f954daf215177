package org.perfusionlexicon.support;

/**
 * One error found while resolving.
 *
 * @param code the code at fault, as it was written; may be empty
 * @param lacking the port that has no value, if that is the cause; else empty
 * @param message the cause and the mend
 */
public record Problem(Rule rule, Place place, String code, String lacking, String message) {
  /** A problem that is not a port's want of a value. */
  public Problem(Rule rule, Place place, String code, String message) {
    this(rule, place, code, "", message);
  }

  /** The kinds of error. The audit publishes their names. */
  public enum Rule {
    SYNTAX,
    UNKNOWN_CODE,
    UNKNOWN_NAME,
    WRONG_METHOD,
    MISSING_INPUT,
    AMBIGUOUS_INPUT,
    WRONG_UNIT,
    WRONG_QUANTITY,
    BLOOD_FOR_PLASMA,
    BAD_VALUE
  }

  @Override
  public String toString() {
    return place.source().isEmpty() ? message : place + ": " + message;
  }
}
