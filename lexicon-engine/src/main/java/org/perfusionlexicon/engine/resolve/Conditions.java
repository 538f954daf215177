package org.perfusionlexicon.engine.resolve;

import java.util.Collections;
import java.util.Optional;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.Problem;

/** Decides whether the conditions under an alternative's {@code when} hold. */
record Conditions(NameResolver resolver, Request request, InputFiles files) {
  private static final String AT_LEAST = "at least ";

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

  private boolean holds(String subject, Referent item, String word) {
    boolean open = request.open() && !request.arguments().containsKey(subject);
    if (word.matches(AT_LEAST + "\\d{1,9}")) {
      int least = Integer.parseInt(word.substring(AT_LEAST.length()));
      return !(item instanceof Referent.Absent)
          && (!(item instanceof Referent.Wired wired)
              || volumes(wired.main()).orElse(least) >= least);
    }
    return switch (word) {
      case "given" -> !(item instanceof Referent.Absent);
      case "absent" -> open || item instanceof Referent.Absent;
      case "image", "table" -> open || files.kind(subject).equals(word);
      default ->
          item instanceof Referent.Setting setting
              ? same(setting.doc().text(), word)
              : item instanceof Referent.Wired wired
                  ? String.valueOf(wired.main().literal()).equals(word)
                  : item instanceof Referent.Broken && !request.open();
    };
  }

  /** How many values an input has for each voxel, if it has been read. */
  private Optional<Integer> volumes(Wire wire) {
    Value value =
        resolver.wiring().slots().get(wire.slot()) instanceof Plan.Given given
            ? given.input().value().orElse(null)
            : null;
    return value instanceof Image image
        ? Optional.of(image.frames())
        : value instanceof Samples samples ? Optional.of(samples.size()) : Optional.empty();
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
