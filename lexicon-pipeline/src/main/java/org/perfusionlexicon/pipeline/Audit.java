package org.perfusionlexicon.pipeline;

import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.audit.check.AuditReport;

/** A method held against the lexicon. */
public final class Audit {
  private final AuditReport report;

  Audit(AuditReport report) {
    this.report = report;
  }

  /** {@code DCE} or {@code DSC}; none if the description is of neither. */
  public Optional<String> kind() {
    return report.checklist().kind().map(Enum::name);
  }

  /** What such a study must report, and what the description says of each item. */
  public List<ChecklistItem> checklist() {
    return report.checklist().entries().stream()
        .map(
            entry ->
                new ChecklistItem(
                    entry.item().key(),
                    entry.found(),
                    entry.codes(),
                    entry.value(),
                    entry.item().unit(),
                    entry.line(),
                    entry.quote()))
        .toList();
  }

  /** What was found, the gravest first and then by line. */
  public List<Finding> findings() {
    return report.findings().stream()
        .map(
            found ->
                new Finding(
                    found.rule().toString(),
                    Finding.Severity.valueOf(found.severity().name()),
                    found.place().source(),
                    found.place().line(),
                    found.code(),
                    found.message()))
        .toList();
  }

  /** Whether no finding is an error. */
  public boolean passes() {
    return report.passes();
  }

  /** How many items the lexicon asks for, given the methods that are used. */
  public int required() {
    return report.required();
  }

  /** How many of the required items are stated. */
  public int reported() {
    return report.reported();
  }

  /** What {@code lexicon audit} prints. */
  public String text() {
    return report.text();
  }

  /** What {@code lexicon audit --format json} prints. */
  public String json() {
    return report.json();
  }
}
