package org.perfusionlexicon.engine.resolve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Problem;

/** Decides whether the conditions under an alternative's or an input's {@code when} hold. */
record Conditions(NameResolver resolver, Request request, InputFiles files) {
  private static final String AT_LEAST = "at least ";

  private static final String TAKES = "takes ";

  boolean allHold(Doc alternative, ResolutionLog log) {
    return alternative.section("when").entrySet().stream()
        .allMatch(
            condition -> {
              Referent item =
                  resolver.reference(
                      new Doc("$" + condition.getKey(), condition.getValue().place()), log);
              if (item instanceof Referent.Absent absent) {
                absent
                    .faults()
                    .forEach(
                        fault -> log.fail(Problem.Rule.SYNTAX, fault.place(), "", fault.message()));
              }
              return condition.getValue().items().stream()
                  .anyMatch(word -> holds(condition.getKey(), item, word.text()));
            });
  }

  /** Refuses an argument whose input states conditions that the other arguments do not meet. */
  void checkArgument(String name, ResolutionLog log) {
    Doc given = request.arguments().get(name);
    Doc input = request.file().inputs().get(name);
    if (given != null && input != null && !request.open() && !allHold(input, new ResolutionLog())) {
      log.fail(
          Problem.Rule.SYNTAX,
          given.place(),
          "",
          "'%s' does not go with this %s. %s"
              .formatted(
                  name,
                  String.join(" and ", input.section("when").keySet()),
                  input.textAt("description"))
              .strip());
    }
  }

  private boolean holds(String subject, Referent item, String word) {
    boolean open = request.open() && !request.arguments().containsKey(subject);
    if (word.matches(AT_LEAST + "\\d{1,9}")) {
      long least = Long.parseLong(word.substring(AT_LEAST.length()));
      return !(item instanceof Referent.Absent)
          && (!(item instanceof Referent.Wired wired)
              || points(wired.main()).orElse(least) >= least);
    }
    if (word.startsWith(TAKES) && item instanceof Referent.Setting setting) {
      return MethodArguments.hasPort(
          setting.doc(), word.substring(TAKES.length()), resolver.registry());
    }
    return switch (word) {
      case "given" -> !(item instanceof Referent.Absent);
      case "absent" -> open || item instanceof Referent.Absent;
      case "image", "table" -> open || files.kind(subject).equals(word);
      default ->
          item instanceof Referent.Setting setting
              ? same(setting.doc().get("process").orElse(setting.doc()).text(), word)
              : item instanceof Referent.Wired wired
                  ? String.valueOf(wired.main().literal()).equals(word)
                  : item instanceof Referent.Broken && !request.open();
    };
  }

  /** How many different points an input's grid has, if it has been read. */
  private Optional<Long> points(Wire wire) {
    Value value =
        resolver.wiring().slots().get(wire.slot()) instanceof Plan.Given given
            ? given.input().value().orElse(null)
            : null;
    Optional<Vector> grid =
        value instanceof Image image
            ? image.grid()
            : Optional.ofNullable(value instanceof Curve curve ? curve.grid() : null);
    return grid.map(all -> Arrays.stream(all.toArray()).distinct().count());
  }

  /** Whether two words agree, a code and its notation counting as one. */
  private boolean same(String given, String word) {
    return given.equalsIgnoreCase(word)
        || (!given.isBlank()
            && word.contains(".")
            && !Collections.disjoint(
                resolver.registry().candidates(given), resolver.registry().candidates(word)));
  }
}
