package org.perfusionlexicon.audit.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;

/** One item in which two analyses differ, with what each has for it. */
public record Contrast(String item, String a, String b) {
  /**
   * Compares the checklists and then, if both sides have a plan, every other method and setting.
   */
  public static List<Contrast> between(Account a, Account b) {
    List<Contrast> found = new ArrayList<>();
    if (!a.checklist().kind().equals(b.checklist().kind())) {
      found.add(new Contrast("kind", kind(a), kind(b)));
    }
    Set<Item> differing = new HashSet<>();
    for (Item item : Item.values()) {
      Entry one = a.checklist().entry(item);
      Entry other = b.checklist().entry(item);
      if (!answer(one).equals(answer(other))) {
        differing.add(item);
        found.add(new Contrast(item.key(), answer(one), answer(other)));
      }
    }
    if (a.plan().isPresent() && b.plan().isPresent()) {
      found.addAll(
          new PlanSettings(a.plan().get(), a.checklist(), differing)
              .against(new PlanSettings(b.plan().get(), b.checklist(), differing)));
    }
    return List.copyOf(found);
  }

  private static String kind(Account account) {
    return account.checklist().kind().map(Enum::name).orElse("neither DCE nor DSC");
  }

  /** Methods that have only their group's 999 code can be told apart by their words alone. */
  private static String answer(Entry entry) {
    return entry.answer()
        + (entry.codes().stream().anyMatch(code -> code.endsWith(".999"))
            ? ": \"" + entry.quote() + "\""
            : "");
  }
}
