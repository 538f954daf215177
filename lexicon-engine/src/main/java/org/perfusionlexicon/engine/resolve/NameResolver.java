package org.perfusionlexicon.engine.resolve;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.OpenedFiles;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.spelling.Spelling;

/** Resolves the names of one request, each once and only if something refers to it. */
final class NameResolver {
  private record Resolved(Referent item, ResolutionLog log) {}

  private final Request request;
  private final Registry registry;
  private final OpenedFiles opened;
  private final InputResolver inputs;
  private final Wiring wiring = new Wiring();
  private final Map<String, Resolved> resolved = new HashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();

  NameResolver(Request request, Registry registry, Storage storage) {
    this.request = request;
    this.registry = registry;
    this.opened = new OpenedFiles(storage);
    this.inputs = new InputResolver(this, request, new Sources(request, storage, opened));
  }

  Resolution resolve() {
    PipelineFile file = request.file();
    ResolutionLog log = new ResolutionLog();
    log.problems.addAll(file.outlineProblems());
    log.problems.addAll(ArgumentProblems.unknownArguments(request));
    inputs.domain().choose();
    file.inputs()
        .keySet()
        .forEach(
            name -> {
              ResolutionLog own = new ResolutionLog();
              named(name, own);
              new Conditions(this, request, inputs.files()).checkArgument(name, own);
              if (request.open() || request.arguments().containsKey(name)) {
                log.problems.addAll(own.problems);
              }
            });
    OutputResolver outputs = new OutputResolver(this, request, inputs, log);
    List<Plan.Output> results = outputs.results();
    Optional<Wire> mask =
        file.root().get("mask").flatMap(doc -> outputs.optional("mask", doc, true));
    Optional<Wire> perRegion =
        file.root().get("per_region").flatMap(doc -> outputs.required("per_region", doc));
    Map<String, Wire> report = new LinkedHashMap<>();
    file.root()
        .section("report")
        .forEach(
            (key, doc) ->
                outputs
                    .optional(key, doc, request.open())
                    .ifPresent(wire -> report.put(key, wire)));
    // Each row of the results is then a region already, so there is nothing left to summarize.
    perRegion.ifPresent(labels -> report.remove("regions"));
    List<Wire> checks = request.open() ? List.of() : CheckSteps.resolve(this, file, log);
    if (request.open()) {
      file.steps().keySet().forEach(name -> named(name, log));
    } else if (results.isEmpty() && log.problems.isEmpty()) {
      log.fail(
          Problem.Rule.MISSING_INPUT,
          file.root().place(),
          "",
          "with these arguments the pipeline has no result. See what it takes with 'lexicon"
              + " show'.");
    }
    List<Wire> ends =
        Stream.of(
                results.stream().map(Plan.Output::wire),
                mask.stream(),
                perRegion.stream(),
                report.values().stream(),
                checks.stream())
            .flatMap(wires -> wires)
            .toList();
    List<Plan.Slot> slots = wiring.slots();
    Set<Integer> needed = Plan.reach(slots, ends);
    List<String> order = List.copyOf(file.inputs().keySet());
    List<PlanInput> used =
        needed.stream()
            .map(slots::get)
            .filter(Plan.Given.class::isInstance)
            .map(slot -> ((Plan.Given) slot).input())
            .sorted(
                Comparator.comparingInt(
                    input ->
                        order.contains(input.name()) ? order.indexOf(input.name()) : order.size()))
            .toList();
    new MaskReview(request, log).run(used, wiring.steps(needed), mask);
    request.arguments().keySet().stream()
        .filter(name -> !log.arguments.contains(name))
        .forEach(
            name ->
                log.warnings.add(
                    "'" + name + "' was given, but nothing uses it with these other arguments."));
    Plan plan =
        new Plan(
            file.root().textAt("name"),
            file.root().textAt("description"),
            used,
            wiring.steps(needed),
            wiring.relabels(needed),
            mask,
            perRegion,
            results,
            report,
            slots,
            inputs.domain().geometry(),
            request.byIndex(),
            List.copyOf(log.warnings),
            opened);
    List<Problem> problems =
        RecipeProblems.inUsersTerms(
            log.problems.stream()
                .sorted(Comparator.comparingInt(problem -> problem.place().line()))
                .toList(),
            request);
    return new Resolution(
        results.isEmpty() ? Optional.empty() : Optional.of(plan), problems, outputs.lacking());
  }

  static boolean isReference(Doc doc) {
    return doc.isText() && doc.text().startsWith("$");
  }

  /** What {@code $name} or {@code $name.part} comes to. */
  Referent reference(Doc reference, ResolutionLog log) {
    String[] path = reference.text().replaceAll("^\\$|\\?$", "").split("\\.", 2);
    PipelineFile file = request.file();
    if (!file.inputs().containsKey(path[0]) && !file.steps().containsKey(path[0])) {
      List<String> names =
          Stream.concat(file.inputs().keySet().stream(), file.steps().keySet().stream()).toList();
      return log.fail(
          Problem.Rule.UNKNOWN_NAME,
          reference.place(),
          "",
          "there is no input or step '" + path[0] + "'. " + Spelling.mend(path[0], names) + ".");
    }
    if (underWay.contains(path[0])) {
      return log.fail(
          Problem.Rule.SYNTAX,
          reference.place(),
          "",
          "'"
              + path[0]
              + "' depends on itself, through "
              + String.join(", ", underWay)
              + ". Break the circle.");
    }
    Referent item = named(path[0], log);
    if (path.length == 1 || path[1].equals("*")) {
      return item;
    }
    try {
      return new Parts(request, registry, inputs, wiring)
          .part(item, path[0], path[1], reference.place(), log);
    } catch (InputException e) {
      return log.fail(Refusal.ruleOf(e), reference.place(), "", String.valueOf(e.getMessage()));
    }
  }

  private Referent named(String name, ResolutionLog log) {
    Resolved known = resolved.get(name);
    if (known == null) {
      underWay.add(name);
      ResolutionLog own = new ResolutionLog();
      Doc input = request.file().inputs().get(name);
      Referent item =
          input != null
              ? inputs.resolve(name, input, own)
              : new StepResolver(this, request, inputs, name, false)
                  .resolve(Objects.requireNonNull(request.file().steps().get(name)), own);
      underWay.remove(name);
      known = new Resolved(item, own);
      resolved.put(name, known);
    }
    log.add(known.log());
    return known.item();
  }

  /** The inputs, and the outputs of the steps written before this one. */
  List<Wire> inScopeOf(String step) {
    Map<List<Integer>, Wire> wires = new LinkedHashMap<>();
    Stream.concat(
            request.file().inputs().keySet().stream(),
            request.file().steps().keySet().stream().takeWhile(name -> !name.equals(step)))
        .filter(name -> !underWay.contains(name))
        .toList()
        .forEach(
            name -> {
              if (named(name, new ResolutionLog()) instanceof Referent.Wired wired) {
                Stream.concat(Stream.of(wired.main()), wired.parts().values().stream())
                    .forEach(wire -> wires.put(List.of(wire.slot(), wire.member()), wire));
              }
            });
    return List.copyOf(wires.values());
  }

  /** The input that was declared with this Q-code, if one was. */
  Optional<Referent> inputOf(String code, ResolutionLog log) {
    return request.file().inputs().entrySet().stream()
        .filter(
            input -> input.getValue().textAt("quantity").replaceAll("[\\[\\]]", "").equals(code))
        .findFirst()
        .map(input -> named(input.getKey(), log));
  }

  Referent addStep(String name, Node node, ResolutionLog log) {
    if (node.signature().outputs().isEmpty()) {
      return log.fail(
          Problem.Rule.WRONG_METHOD,
          node.place(),
          node.signature().code(),
          node.signature().code()
              + " gives no result on its own. Use it as the method of another process.");
    }
    Referent.Wired added = wiring.addStep(name, node);
    // What was wired by its Q-code is now needed too.
    new PlanStep(name, node, List.of())
        .uses().stream()
            .map(use -> use.wire().name().replaceFirst("\\..*", ""))
            .filter(resolved::containsKey)
            .forEach(used -> named(used, log));
    return added;
  }

  Wiring wiring() {
    return wiring;
  }

  Registry registry() {
    return registry;
  }
}
