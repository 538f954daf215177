package org.perfusionlexicon.engine.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.Conformance;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** Chooses among a step's alternatives, and binds the one chosen. */
final class StepResolver {
  private static final List<String> VALUE_KEYS =
      List.of("value", "when", "quantity", "unit", "note", "description", "shared");

  private final NameResolver resolver;
  private final Request request;
  private final InputResolver inputs;
  private final String name;
  private final boolean isOutput;

  StepResolver(
      NameResolver resolver, Request request, InputResolver inputs, String name, boolean isOutput) {
    this.resolver = resolver;
    this.request = request;
    this.inputs = inputs;
    this.name = name;
    this.isOutput = isOutput;
  }

  Referent resolve(Doc written, ResolutionLog log) {
    Doc replacement = isOutput ? null : request.arguments().get(name);
    if (replacement != null) {
      log.arguments.add(name);
    }
    Referent chosen = null;
    Referent.Absent absent = Referent.Absent.RULED_OUT;
    for (Doc alternative :
        replacement == null ? written.items() : List.of(replacing(replacement))) {
      ResolutionLog own = new ResolutionLog();
      Referent item =
          new Conditions(resolver, request, inputs.files()).allHold(alternative, own)
              ? alternative(alternative, own)
              : Referent.Absent.RULED_OUT;
      if (item instanceof Referent.Absent lacking) {
        absent = absent.or(lacking.using(own.arguments));
        alternative.section("when").keySet().stream()
            .filter(
                key ->
                    !Set.of("given", "absent")
                        .contains(alternative.get("when").orElseThrow().textAt(key)))
            .forEach(log.arguments::add);
        own.problems.stream()
            .filter(problem -> problem.rule() == Problem.Rule.SYNTAX)
            .forEach(log.problems::add);
      } else if (chosen == null) {
        chosen = item;
        log.add(own);
        // Where an argument has chosen this alternative, no later one can run.
        if (!request.open()
            || alternative.section("when").keySet().stream()
                .anyMatch(request.arguments()::containsKey)) {
          break;
        }
      } else {
        // In an audit, any alternative might be the one to run, so the faults of all count.
        log.problems.addAll(own.problems);
      }
    }
    return chosen == null ? absent : chosen;
  }

  private Doc replacing(Doc given) {
    boolean isProcess =
        given.get("process").isPresent()
            || (given.isText()
                && !inputs.files().isFile(given)
                && !given.text().isBlank()
                && !resolver.registry().candidates(given.text()).isEmpty());
    return isProcess && given.isMap()
        ? given
        : Doc.of(Map.of(isProcess ? "process" : "value", given), given.place());
  }

  private Referent alternative(Doc alternative, ResolutionLog log) {
    if (NameResolver.isReference(alternative)) {
      return resolver.reference(alternative, log);
    }
    if (alternative.get("value").isPresent() && alternative.get("process").isEmpty()) {
      return value(alternative, log);
    }
    Doc step =
        alternative.isText()
            ? Doc.of(Map.of("process", alternative), alternative.place())
            : alternative;
    if (isOutput || step.get("process").isEmpty()) {
      return log.fail(
          Problem.Rule.SYNTAX,
          alternative.place(),
          "",
          isOutput
              ? "the output '"
                  + name
                  + "' must refer to a step or an input. Write it like $fit.Ktrans."
              : "the step '" + name + "' names no process. Add 'process' with a code.");
    }
    ListPorts lists = new ListPorts(resolver, log);
    Doc original = step;
    // An argument for one item of a list applies last, since another may replace the whole list.
    for (boolean forItems : List.of(false, true)) {
      for (Map.Entry<String, Doc> argument : request.arguments().entrySet()) {
        String path = argument.getKey().replaceFirst("^[^.]*\\.", "");
        if (argument.getKey().startsWith(name + ".")
            && lists.namesItem(original, Overrides.head(path)) == forItems) {
          log.arguments.add(argument.getKey());
          step = Overrides.apply(forItems ? lists.expand(step) : step, path, argument.getValue());
        }
      }
    }
    return new ProcessStep(resolver, request, inputs, name, log).bind(step);
  }

  private Referent value(Doc alternative, ResolutionLog log) {
    List<Problem> unknown = new ArrayList<>();
    PipelineFile.unknownKeys(alternative, VALUE_KEYS, unknown);
    log.problems.addAll(unknown);
    Doc value = alternative.get("value").orElseThrow();
    Referent item =
        NameResolver.isReference(value)
            ? resolver.reference(value, log)
            : new Referent.Setting(value);
    boolean relabelled =
        alternative.get("quantity").isPresent() || alternative.get("unit").isPresent();
    try {
      if (item instanceof Referent.Setting setting && (relabelled || isOutput)) {
        item = new Referent.Wired(inputs.adHoc(name, setting.doc(), alternative, log));
        relabelled = false;
      }
      if (!(item instanceof Referent.Wired wired)) {
        return item;
      }
      String note = alternative.get("note").map(Doc::text).orElse(wired.note());
      return relabelled
          ? new Referent.Wired(relabel(wired.main(), alternative), Map.of(), note)
          : new Referent.Wired(wired.main(), wired.parts(), note);
    } catch (InputException e) {
      return log.fail(
          Refusal.ruleOf(e),
          inputs.blame(value),
          alternative.textAt("quantity"),
          String.valueOf(e.getMessage()));
    }
  }

  private Wire relabel(Wire from, Doc keys) {
    Quantity quantity =
        keys.get("quantity")
            .map(code -> resolver.registry().quantity(code.text()))
            .orElse(from.quantity());
    Unit unit =
        keys.get("unit")
            .map(text -> Unit.parse(text.text()))
            .orElse(
                quantity.unit().isStated() && quantity.unit().fits(from.unit())
                    ? quantity.unit()
                    : from.unit());
    if (from.unit().isStated() && !unit.fits(from.unit())) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          "$"
              + from.name()
              + " is in "
              + from.unit()
              + ", so it cannot be given in "
              + unit
              + ". Check the units of its inputs.");
    }
    if (Conformance.isBloodFor(from.quantity(), quantity)) {
      throw new Refusal(
          Problem.Rule.BLOOD_FOR_PLASMA,
          "$"
              + from.name()
              + " is of blood, and cannot be relabelled as plasma. Convert it with M.ID1.005,"
              + " M.ID1.003 or M.ID1.004.");
    }
    Wire to =
        new Wire(
            isOutput ? from.name() : name,
            from.slot(),
            from.member(),
            quantity,
            from.type(),
            unit,
            from.gridUnit(),
            from.literal());
    if (!isOutput) {
      resolver.wiring().addRelabel(new Plan.Relabel(from, to));
    }
    return to;
  }
}
