package org.perfusionlexicon.audit.check;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.audit.methods.Words;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.DryRun;
import org.perfusionlexicon.engine.resolve.Request;
import org.perfusionlexicon.engine.resolve.Resolution;
import org.perfusionlexicon.engine.resolve.Resolver;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Problem;

/**
 * Audits a pipeline or a run's record. Errors are sought in every alternative; the rest is said of
 * what would run.
 */
final class PipelineAudit {
  private final Findings findings;
  private final List<String> lines;
  private final Map<Place, Map<String, List<Catalogue.Entry>>> codesByLine = new LinkedHashMap<>();

  private PipelineAudit(Analysis analysis, Findings findings) {
    this.findings = findings;
    this.lines = analysis.text().lines().toList();
  }

  static AuditReport of(Analysis analysis, Resolver resolver) {
    Findings findings = new Findings(resolver.registry());
    PipelineAudit audit = new PipelineAudit(analysis, findings);
    analysis.file().inputs().values().forEach(audit::input);
    analysis.file().steps().values().forEach(audit::step);
    audit.comments();

    Resolution any = resolver.resolve(Request.dry(analysis.file(), analysis.arguments()));
    audit.problems(any);
    analysis
        .file()
        .inputs()
        .forEach(
            (name, keys) ->
                keys
                    .get("choices")
                    .filter(choices -> !analysis.arguments().containsKey(name))
                    .stream()
                    .flatMap(choices -> choices.items().stream())
                    .forEachOrdered(
                        choice -> {
                          Map<String, Object> arguments = new HashMap<>(analysis.arguments());
                          arguments.put(name, choice);
                          audit.problems(resolver.resolve(Request.dry(analysis.file(), arguments)));
                        }));

    DryRun dryRun = analysis.dryRun(resolver);
    dryRun.resolution().problems().stream()
        .filter(problem -> !awaitsArguments(problem, analysis))
        .forEachOrdered(audit::problem);
    Optional<Plan> plan = dryRun.resolution().plan().or(any::plan);
    plan.ifPresent(found -> PlanAudit.check(found, findings));
    if (plan.isEmpty()) {
      return findings.audit(
          "Defaults and required items are listed once the pipeline resolves: mend any errors, and"
              + " give the settings it needs as NAME=VALUE.");
    }
    boolean hasChoices =
        analysis.file().steps().values().stream().anyMatch(Doc::isList)
            && !dryRun.assumed().isEmpty();
    return findings.audit(
        hasChoices
            ? "Notes and counts assume that a run is given " + Words.list(dryRun.assumed()) + "."
            : "",
        analysis.checklist(plan.get()));
  }

  /**
   * Whether a problem says only that an input, or a setting such as a formula, is yet to be given.
   */
  private static boolean awaitsArguments(Problem problem, Analysis analysis) {
    return problem.rule() == Problem.Rule.MISSING_INPUT
        || (analysis.file().inputs().containsKey(problem.lacking())
            && !analysis.arguments().containsKey(problem.lacking()));
  }

  private void problems(Resolution resolution) {
    resolution.problems().forEach(this::problem);
  }

  private void problem(Problem problem) {
    // A code that is unknown has been reported in the audit's own words.
    if (problem.rule() != Problem.Rule.UNKNOWN_CODE
        || !findings.has(problem.place(), problem.code())) {
      findings.add(problem);
    }
    if (problem.rule() == Problem.Rule.MISSING_INPUT) {
      findings.count(problem.toString(), false);
    }
  }

  private void input(Doc keys) {
    keys.get("quantity")
        .filter(Doc::isText)
        .ifPresent(
            code -> {
              String description = keys.textAt("description");
              written(code.text(), code.place(), description);
              if (code.text().contains(".999") && !isInstalled(CodeNames.bare(code.text()))) {
                if (description.isBlank() && keys.get("recorded").isEmpty()) {
                  findings.unlisted(
                      code.text(),
                      "",
                      false,
                      "Add a 'description' that defines it and cites one",
                      code.place());
                }
                findings.covered(code.text(), description, code.place());
              }
            });
    keys.get("default")
        .filter(value -> value.isText() && CodeNames.CODE.matcher(value.text()).matches())
        .ifPresent(code -> method(code, ""));
  }

  /** Whether a process defines this 999 quantity, under its full code or as a port's name. */
  private boolean isInstalled(String code) {
    return findings.registry().unlistedQuantities().containsKey(code)
        || findings.registry().processes().values().stream()
            .flatMap(process -> process.signature().inputs().stream())
            .anyMatch(port -> code.equalsIgnoreCase(port.quantity().code() + "/" + port.name()));
  }

  private void step(Doc doc) {
    if (doc.isList()) {
      doc.items().forEach(this::step);
    } else if (doc.isText() && CodeNames.CODE.matcher(doc.text()).matches()) {
      method(doc, "");
    }
    doc.entries()
        .forEach(
            (key, value) -> {
              if (key.equals("process") && value.isText()) {
                method(value, doc.textAt("description"));
              } else if (key.equals("model") && value.isText()) {
                method(value, "");
              } else if (!key.equals("description") && !key.equals("when")) {
                if (CodeNames.CODE.matcher(key).matches()) {
                  written(key, value.place(), "");
                }
                step(value);
              }
            });
  }

  private void method(Doc doc, String description) {
    String name = doc.text();
    List<Process> installed = name.isBlank() ? List.of() : findings.registry().candidates(name);
    if (installed.isEmpty()
        && name.matches("[MPG]\\.\\w+\\.999.*")
        && !CodeNames.entries(name).isEmpty()) {
      boolean cited = Findings.isCited(description);
      findings.unlisted(
          name,
          description,
          cited,
          "It is not installed: check its name, give its plug-in with --plugins, or cite one in a"
              + " 'description' beside it",
          doc.place());
      if (cited) {
        findings.add(
            Rule.NOT_INSTALLED,
            doc.place(),
            name,
            name
                + " is not installed, so it can be neither checked nor run. Give its plug-in with"
                + " --plugins.");
      }
    } else if (CodeNames.CODE.matcher(name).matches()) {
      written(name, doc.place(), description);
    } else if (installed.size() == 1) {
      label(name, CodeNames.entries(installed.get(0).signature().code()), doc.place(), description);
    }
  }

  private void written(String code, Place place, String description) {
    label(code, findings.code(code, description, place), place, description);
  }

  private void label(String code, List<Catalogue.Entry> entries, Place place, String description) {
    if (!entries.isEmpty()) {
      codesByLine.computeIfAbsent(place, line -> new LinkedHashMap<>()).put(code, entries);
      findings
          .requirements()
          .contradiction(description, entries)
          .ifPresent(
              named -> findings.mislabelled(code, entries.get(0), description, named, place));
    }
  }

  /** A comment at the end of a line labels the codes on it, and need fit only one. */
  private void comments() {
    codesByLine.forEach(
        (place, codes) -> {
          String line =
              place.line() > 0 && place.line() <= lines.size() ? lines.get(place.line() - 1) : "";
          String comment =
              line.contains(" #") ? line.substring(line.lastIndexOf(" #") + 2).strip() : "";
          findings
              .requirements()
              .contradiction(comment, codes.values().stream().flatMap(List::stream).toList())
              .ifPresent(
                  named ->
                      codes.entrySet().stream()
                          .filter(
                              code ->
                                  findings
                                      .requirements()
                                      .contradiction(comment, code.getValue())
                                      .isPresent())
                          .findFirst()
                          .ifPresent(
                              code ->
                                  findings.mislabelled(
                                      code.getKey(),
                                      code.getValue().get(0),
                                      comment,
                                      named,
                                      place)));
        });
  }
}
