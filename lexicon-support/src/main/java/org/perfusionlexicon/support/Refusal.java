package org.perfusionlexicon.support;

import org.perfusionlexicon.api.InputException;

/** Bad input of a known kind, on its way to becoming a {@link Problem}. */
public final class Refusal extends InputException {
  private static final long serialVersionUID = 1L;

  private final Problem.Rule rule;
  private final String lacking;

  /** Takes the kind, and the cause with its mend. */
  public Refusal(Problem.Rule rule, String message) {
    this(rule, "", message);
  }

  /** Takes also the name of the port whose want of a value is the cause. */
  public Refusal(Problem.Rule rule, String lacking, String message) {
    super(message);
    this.rule = rule;
    this.lacking = lacking;
  }

  /** The problem that any bad input comes to at a place, in these words. */
  public static Problem problem(InputException error, Place place, String code, String message) {
    return new Problem(
        ruleOf(error),
        place,
        code,
        error instanceof Refusal refusal ? refusal.lacking : "",
        message);
  }

  /** The kind of any bad input. */
  public static Problem.Rule ruleOf(InputException error) {
    return error instanceof Refusal refusal ? refusal.rule : Problem.Rule.BAD_VALUE;
  }
}
