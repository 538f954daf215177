package org.perfusionlexicon.audit.check;

import java.util.OptionalDouble;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.checklist.Ranges;
import org.perfusionlexicon.support.Place;

/** Turns a paper's checklist into findings: what is missing, and what cannot be so. */
final class ChecklistFindings {
  private ChecklistFindings() {}

  static void add(Checklist checklist, String source, Findings findings) {
    if (checklist.kind().isEmpty()) {
      findings.add(
          Rule.NOT_RECOGNISED,
          new Place(source, 0),
          "",
          (checklist.isBlank()
                  ? "nothing in this text was recognised as a DCE or DSC analysis."
                  : "the text does not say whether this is a DCE or a DSC study.")
              + " Check that this is the right file, and that it names the technique in English.");
    }
    for (Entry entry : checklist.entries()) {
      Place place = new Place(source, entry.line());
      if (checklist.kind().filter(entry.item()::isRequiredBy).isPresent()) {
        completeness(entry, place, findings);
      }
      if (checklist.kind().isPresent()) {
        possibility(entry, checklist, place, findings);
      }
    }
  }

  private static void completeness(Entry entry, Place place, Findings findings) {
    Item item = entry.item();
    boolean unnamed = entry.codes().contains(item.code());
    // To say that leakage was left uncorrected is a full report of it.
    boolean reported = (entry.found() && !unnamed) || (entry.isDenied() && item == Item.LEAKAGE);
    findings.count(item.key(), reported);
    if (!reported) {
      String subject = item.noun() + (item.code().isEmpty() ? "" : " (" + item.code() + ")");
      findings.add(
          Rule.UNREPORTED,
          place,
          item.code(),
          unnamed
              ? "the " + subject + " is mentioned, but no method was recognised. Name the method."
              : entry.isDenied()
                  ? "the text says that there was no " + subject + ". State what took its place."
                  : "the "
                      + subject
                      + " was not found. State it, or that the analysis needs none.");
    }
  }

  private static void possibility(
      Entry entry, Checklist checklist, Place place, Findings findings) {
    Item item = entry.item();
    if (entry.value().isEmpty()) {
      return;
    }
    double value = entry.value().getAsDouble();
    OptionalDouble repetition = checklist.entry(Item.TR).value();
    OptionalDouble spacing = checklist.entry(Item.TEMPORAL_RESOLUTION).value();
    String fault = "";
    if (!Ranges.isPossible(item, value)) {
      fault = "outside what is possible, " + Ranges.limits(item);
    } else if (item == Item.TE && repetition.isPresent() && value >= repetition.getAsDouble()) {
      fault = "not shorter than the repetition time";
    } else if (item == Item.TR && spacing.isPresent() && value > 1200 * spacing.getAsDouble()) {
      // The margin of a fifth allows for a temporal resolution that was rounded.
      fault = "longer than the time between frames";
    }
    if (!fault.isEmpty()) {
      findings.add(
          Rule.BAD_VALUE,
          place,
          item.code(),
          "the %s reads as %s, which is %s. Check the number and its unit."
              .formatted(item.noun(), entry.answer(), fault));
    }
  }
}
