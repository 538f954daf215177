package org.perfusionlexicon.engine.resolve;

import java.util.Collections;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Problem;

/** Decides whether the conditions under an alternative's {@code when} hold. */
record Conditions(NameResolver resolver, Request request, InputFiles files) {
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

  /** Whether two words agree, a code and its notation counting as one. */
  private boolean same(String given, String word) {
    return given.equalsIgnoreCase(word)
        || (!given.isBlank()
            && word.contains(".")
            && !Collections.disjoint(
                resolver.registry().candidates(given), resolver.registry().candidates(word)));
  }
}
