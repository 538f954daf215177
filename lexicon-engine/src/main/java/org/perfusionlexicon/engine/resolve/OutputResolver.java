package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Problem;

/** Resolves what a pipeline gives: its results, its mask and what its report shows. */
final class OutputResolver {
  private static final Set<String> RESERVED =
      Set.of("status", "results", "summary", "run", "curve", "regions");

  private final NameResolver resolver;
  private final Request request;
  private final InputResolver inputs;
  private final ResolutionLog log;
  private List<Set<String>> ways = List.of();

  OutputResolver(NameResolver resolver, Request request, InputResolver inputs, ResolutionLog log) {
    this.resolver = resolver;
    this.request = request;
    this.inputs = inputs;
    this.log = log;
  }

  List<Plan.Output> results() {
    List<Plan.Output> results = new ArrayList<>();
    Referent.Absent lacking = null;
    for (Map.Entry<String, Doc> output : request.file().root().section("outputs").entrySet()) {
      Doc doc = output.getValue();
      ResolutionLog own = new ResolutionLog();
      Referent item = resolve(output.getKey(), doc, own);
      boolean optional =
          doc.items().stream().allMatch(one -> one.get("value").orElse(one).text().endsWith("?"));
      if (item instanceof Referent.Absent absent) {
        if (!optional) {
          log.add(own);
          if (absent.ways().isEmpty()) {
            log.problems.addAll(absent.faults());
          } else {
            lacking = lacking == null ? absent : lacking.and(absent);
          }
        }
        continue;
      }
      log.add(own);
      if (item instanceof Referent.Wired wired && doc.text().endsWith(".*")) {
        wired
            .parts()
            .forEach(
                (name, wire) -> {
                  if (wire.member() < 0) {
                    add(results, name, wire, wired.note());
                  }
                });
      } else if (item instanceof Referent.Wired wired) {
        add(results, output.getKey(), wired.main(), wired.note());
      }
    }
    // A misspelt name explains what is lacking; to list that too would only distract.
    if (lacking != null && ArgumentProblems.unknownArguments(request).isEmpty()) {
      log.problems.add(ArgumentProblems.missing(lacking, request.file()));
      ways = lacking.ways().stream().map(Referent.Way::needs).toList();
    }
    if (!request.file().steps().containsKey(Request.SINGLE_STEP)) {
      checkNames(results);
    }
    return results;
  }

  /** The sets of inputs that would make up for those that the results lack. */
  List<Set<String>> lacking() {
    return ways;
  }

  private void add(List<Plan.Output> results, String name, Wire wire, String note) {
    Map<String, Wire> members = resolver.wiring().membersOf(wire);
    if (wire.type() != Parameters.class || members.isEmpty()) {
      results.add(new Plan.Output(name, wire, note));
    }
    members.forEach((member, part) -> results.add(new Plan.Output(member, part, note)));
  }

  private void checkNames(List<Plan.Output> results) {
    Set<String> seen = new HashSet<>(RESERVED);
    for (Plan.Output result : results) {
      if (!seen.add(result.name())) {
        log.fail(
            Problem.Rule.SYNTAX,
            request.file().root().get("outputs").orElseThrow().place(),
            "",
            "the name '" + result.name() + "' is taken by another result or file. Rename it.");
      }
    }
  }

  /** A value that may be absent. Unless it matters, one that is at fault is taken as absent too. */
  Optional<Wire> optional(String name, Doc doc, boolean matters) {
    ResolutionLog own = new ResolutionLog();
    Referent item = resolve(name, doc, own);
    if (item instanceof Referent.Absent absent && matters && !doc.text().endsWith("?")) {
      log.problems.addAll(absent.faults());
    }
    if (item instanceof Referent.Absent || (!matters && !own.problems.isEmpty())) {
      return Optional.empty();
    }
    log.add(own);
    return item instanceof Referent.Wired wired ? Optional.of(wired.main()) : Optional.empty();
  }

  /** A value whose conditions may rule it out, but which must be there when they do not. */
  Optional<Wire> required(String name, Doc doc) {
    if (resolve(name, doc, new ResolutionLog()) instanceof Referent.Absent absent
        && !absent.ways().isEmpty()
        && !doc.text().endsWith("?")) {
      log.problems.add(ArgumentProblems.missing(absent, request.file()));
    }
    doc.items().forEach(alternative -> log.arguments.addAll(alternative.section("when").keySet()));
    return optional(name, doc, true);
  }

  private Referent resolve(String name, Doc doc, ResolutionLog own) {
    List<Doc> alternatives =
        doc.items().stream()
            .map(
                one ->
                    NameResolver.isReference(one) ? Doc.of(Map.of("value", one), one.place()) : one)
            .toList();
    return new StepResolver(resolver, request, inputs, name, true)
        .resolve(new Doc(alternatives, doc.place()), own);
  }
}
