package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/** A paragraph for a journal: each item of the checklist, and a sentence for each main step. */
final class ShortParagraph {
  private ShortParagraph() {}

  /** The sentences that follow the one that names the software. */
  static String write(Plan plan, Checklist checklist, Acquisition acquisition, Terms terms) {
    StepOrder order = StepOrder.of(plan);
    Paragraph steps = new Paragraph(plan, order, terms);
    List<String> sentences = new ArrayList<>();
    sentences.add(acquisition.sentence());
    sentences.add(
        values(
            "The dynamic images were acquired with ",
            checklist,
            Item.FIELD_STRENGTH,
            Item.TR,
            Item.TE,
            Item.FLIP_ANGLE));
    if (checklist.entry(Item.AIF).codes().contains(Item.AIF.code())) {
      sentences.add("The arterial input function (AIF) was supplied as a curve.");
    }
    sentences.add(steps.writeShort());
    // A method of the checklist is never left unsaid, whatever the templates foresee.
    String told = String.join(" ", sentences);
    List<String> untold =
        checklist.entries().stream()
            .flatMap(
                entry -> entry.codes().stream().filter(code -> !code.equals(entry.item().code())))
            .filter(code -> !told.contains(code))
            .map(code -> named(code, order.steps(), terms))
            .toList();
    sentences.add(untold.isEmpty() ? "" : "This used " + Words.list(untold) + ".");
    sentences.add(
        values("The analysis took ", checklist, Item.RELAXIVITY, Item.HAEMATOCRIT, Item.DOSE));
    return String.join(" ", sentences).replace(" (default)", "");
  }

  private static String named(String code, List<PlanStep> steps, Terms terms) {
    return steps.stream()
        .flatMap(step -> step.node().tree())
        .filter(node -> node.signature().code().startsWith(code))
        .findFirst()
        .map(node -> "the " + Words.name(node.signature()) + " (" + terms.code(node) + ")")
        .orElseGet(() -> "the signal model within the fit (" + code + ")");
  }

  private static String values(String opening, Checklist checklist, Item... items) {
    List<String> stated =
        Stream.of(items)
            .map(checklist::entry)
            .filter(Entry::found)
            .map(
                entry ->
                    (entry.item() == Item.TE ? "an " : "a ")
                        + entry.item().noun()
                        + " of "
                        + entry.answer().replace(" deg", "°"))
            .toList();
    return stated.isEmpty() ? "" : opening + Words.list(stated) + ".";
  }
}
