package org.perfusionlexicon.audit.check;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.audit.prose.Vocabulary;
import org.perfusionlexicon.audit.xml.XmlReader;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.Json;
import org.perfusionlexicon.engine.document.Unresolved;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.TextFiles;

/**
 * A method held against the lexicon.
 *
 * @param findings the gravest first, then by line
 * @param required how many items the lexicon asks for, given the methods that are used
 * @param reported how many of those are stated
 * @param caveat what the audit could not see, or had to assume; may be empty
 */
public record AuditReport(
    List<RuleFinding> findings, int reported, int required, String caveat, Checklist checklist) {
  /** Audits a plan that has resolved. */
  public static AuditReport of(Plan plan, Registry registry) {
    Findings findings = new Findings(registry);
    PlanAudit.check(plan, findings);
    return findings.audit("");
  }

  /** Audits a pipeline with its arguments, or the record of a run. */
  public static AuditReport of(Analysis analysis, Resolver resolver) {
    return PipelineAudit.of(analysis, resolver);
  }

  /** Reports the problems that kept a document from being read. */
  public static AuditReport of(List<Problem> problems, Registry registry) {
    Findings findings = new Findings(registry);
    problems.forEach(findings::add);
    return findings.audit("");
  }

  /** Audits a pipeline file, CAPLEX XML or a paper. The vocabulary is needed only for a paper. */
  public static AuditReport ofFile(
      String name, Map<String, ?> arguments, Resolver resolver, Supplier<Vocabulary> vocabulary) {
    Path file = Path.of(name);
    Findings findings = new Findings(resolver.registry());
    FileKind kind = FileKind.of(file);
    if (kind != FileKind.PIPELINE && !arguments.isEmpty()) {
      throw new InputException(
          name,
          "only a pipeline takes arguments",
          "Leave out " + String.join(", ", arguments.keySet()));
    }
    try {
      return switch (kind) {
        case PIPELINE -> of(Analysis.ofFile(file, arguments), resolver);
        case CAPLEX_XML -> XmlAudit.of(XmlReader.read(TextFiles.read(file), name), name, findings);
        case PAPER -> ProseAudit.of(Manuscript.read(file), vocabulary.get(), findings);
      };
    } catch (Unresolved unreadable) {
      return of(unreadable.problems(), resolver.registry());
    }
  }

  /** Whether there is no error. */
  public boolean passes() {
    return count(Rule.Severity.ERROR) == 0;
  }

  /** The counts of findings, and the share of required items that are reported. */
  public String summary() {
    String counts =
        Arrays.stream(Rule.Severity.values())
            .map(severity -> count(severity) + " " + severity + (count(severity) == 1 ? "" : "s"))
            .collect(Collectors.joining(", "));
    return counts
        + ". "
        + (required == 0
            ? "No required item could be counted."
            : "Reported: "
                + reported
                + " of "
                + required
                + " required items ("
                + 100L * reported / required
                + " %).");
  }

  /**
   * The checklist, a line for each finding, the caveat and the summary. Errata share one line,
   * since they ask nothing of an author.
   */
  public String text() {
    List<String> errata =
        findings.stream()
            .filter(finding -> finding.rule() == Rule.ERRATUM)
            .map(RuleFinding::code)
            .toList();
    Stream<String> closing =
        Stream.of(
            errata.isEmpty()
                ? ""
                : "note: the lexicon's entry has an erratum for "
                    + Words.list(errata)
                    + ". 'lexicon show CODE' gives our reading. [erratum]",
            caveat,
            summary());
    return Stream.concat(
            findings.stream()
                .filter(finding -> finding.rule() != Rule.ERRATUM)
                .map(RuleFinding::toString),
            closing)
        .filter(line -> !line.isEmpty())
        .map(line -> line.replaceAll("\\p{Cntrl}+ *", " "))
        .collect(Collectors.joining("\n", checklist.text(), "\n"));
  }

  /** Gives the checklist, the findings, the counts and the caveat as JSON. */
  public String json() {
    Map<String, @Nullable Object> root = new LinkedHashMap<>();
    root.put("kind", checklist.kind().orElse(null));
    root.put("checklist", checklist.plain());
    root.put(
        "findings",
        findings.stream()
            .map(
                finding -> {
                  Map<String, Object> keys = new LinkedHashMap<>();
                  keys.put("rule", finding.rule());
                  keys.put("severity", finding.severity());
                  keys.put("code", finding.code());
                  keys.put("line", finding.place().line());
                  keys.put("message", finding.message());
                  return keys;
                })
            .toList());
    root.put("reported", reported);
    root.put("required", required);
    root.put("caveat", caveat);
    return Json.pretty(root);
  }

  private long count(Rule.Severity severity) {
    return findings.stream().filter(finding -> finding.severity() == severity).count();
  }
}
