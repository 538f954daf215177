package org.perfusionlexicon.audit.check;

import java.util.Locale;

/** What the audit looks for. The names and severities are published, and never change. */
public enum Rule {
  SYNTAX(Severity.ERROR),
  UNKNOWN_CODE(Severity.ERROR),
  OBSOLETE_CODE(Severity.ERROR),
  LABEL_MISMATCH(Severity.ERROR),
  UNKNOWN_NAME(Severity.ERROR),
  WRONG_METHOD(Severity.ERROR),
  MISSING_INPUT(Severity.ERROR),
  AMBIGUOUS_INPUT(Severity.ERROR),
  WRONG_UNIT(Severity.ERROR),
  WRONG_QUANTITY(Severity.ERROR),
  BLOOD_FOR_PLASMA(Severity.ERROR),
  BAD_VALUE(Severity.ERROR),
  MISSING_REFERENCE(Severity.ERROR),
  UNREPORTED(Severity.WARNING),
  NOT_RECOGNISED(Severity.WARNING),
  NOT_INSTALLED(Severity.WARNING),
  LISTED_CODE_EXISTS(Severity.WARNING),
  OTHER_UNIT(Severity.WARNING),
  MISSING_LINK(Severity.WARNING),
  WRONG_TYPE(Severity.WARNING),
  UNBALANCED_EQUATION(Severity.WARNING),
  LEFT_TO_DEFAULT(Severity.NOTE),
  OPTION_UNREPORTED(Severity.NOTE),
  MANUAL_STEP(Severity.NOTE),
  ERRATUM(Severity.NOTE),
  OTHER_NAME(Severity.NOTE),
  DERIVED_PARAMETER(Severity.NOTE);

  /** How much a finding matters. Only an error fails the audit. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Severity severity;

  Rule(Severity severity) {
    this.severity = severity;
  }

  /** The severity of its findings. */
  public Severity severity() {
    return severity;
  }

  /** The published name, such as {@code unknown-code}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
