package org.perfusionlexicon.audit;

import java.util.List;
import java.util.stream.Collectors;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.manuscript.Manuscript;
import org.perfusionlexicon.audit.prose.ProseChecklist;
import org.perfusionlexicon.audit.prose.Vocabulary;

/** Reads invented papers. */
final class Papers {
  static final Vocabulary VOCABULARY = Vocabulary.with(List.of());

  private Papers() {}

  static Checklist read(String name, String text) {
    return ProseChecklist.of(Manuscript.of(name, text), VOCABULARY);
  }

  /** All that was found, as in "kinetic_model=M.IC1.004,M.IC1.005 TR=4". */
  static String found(Checklist checklist) {
    return checklist.entries().stream()
        .filter(Entry::found)
        .map(
            entry ->
                entry.item().key()
                    + "="
                    + (entry.value().isPresent()
                        ? Entry.number(entry.value().getAsDouble())
                        : String.join(",", entry.codes())))
        .collect(Collectors.joining(" "));
  }
}
