package org.perfusionlexicon.audit.check;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.audit.methods.Analysis;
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
public record AuditReport(List<RuleFinding> findings, int reported, int required, String caveat) {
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

  /** Audits a pipeline file, CAPLEX XML or a paper's methods section. */
  public static AuditReport ofFile(String name, Map<String, ?> arguments, Resolver resolver) {
    String text = TextFiles.read(Path.of(name));
    Findings findings = new Findings(resolver.registry());
    try {
      if (isPipeline(name, text)) {
        return of(Analysis.ofFile(Path.of(name), arguments), resolver);
      }
      if (text.isBlank() || text.startsWith("%PDF") || text.indexOf('\0') >= 0) {
        throw new InputException(
            name,
            text.isBlank() ? "it is empty" : "it is not text",
            "Save the methods section as plain text or Markdown");
      }
      if (!arguments.isEmpty()) {
        throw new InputException(
            name,
            "only a pipeline takes arguments",
            "Leave out " + String.join(", ", arguments.keySet()));
      }
      return name.matches("(?i).*\\.xml")
              || text.stripLeading().matches("(?s)<(\\?xml|(\\w+:)?Pipeline).*")
          ? XmlAudit.of(XmlReader.read(text, name), name, findings)
          : ProseAudit.of(text, name, findings);
    } catch (Unresolved unreadable) {
      return of(unreadable.problems(), resolver.registry());
    }
  }

  /** Whether a file of this name and text is YAML or JSON, and so a pipeline or a run's record. */
  public static boolean isPipeline(String name, String text) {
    return name.matches("(?i).*\\.(ya?ml|json)")
        || (!name.matches("(?i).*\\.(md|xml)")
            && Pattern.compile("(?m)\\A\\s*\\{\\s*\"|^format: *\\d+ *$").matcher(text).find());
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

  /** A line for each finding, then the caveat and the summary. */
  public String text() {
    return Stream.concat(findings.stream().map(RuleFinding::toString), Stream.of(caveat, summary()))
        .filter(line -> !line.isEmpty())
        .map(line -> line.replaceAll("\\p{Cntrl}+ *", " "))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Gives the findings, the counts and the caveat as JSON. */
  public String json() {
    Map<String, Object> root = new LinkedHashMap<>();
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
