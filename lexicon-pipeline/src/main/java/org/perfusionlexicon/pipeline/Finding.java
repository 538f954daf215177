package org.perfusionlexicon.pipeline;

/**
 * One thing that the audit found, or one error that keeps a pipeline from running.
 *
 * @param rule the published name of its rule, such as {@code unknown-code}
 * @param source the file or the argument that it is in; may be empty
 * @param line from 1; 0 where there are no lines
 * @param code the code concerned, as it was written; may be empty
 * @param message the cause and the mend
 */
public record Finding(
    String rule, Severity severity, String source, int line, String code, String message) {
  /** How much a finding matters. Only an error fails an audit. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }
}
