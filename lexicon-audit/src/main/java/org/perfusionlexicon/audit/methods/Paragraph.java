package org.perfusionlexicon.audit.methods;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanStep;

/** Joins the sentences of the steps, saying nothing twice. */
final class Paragraph {
  private static final Pattern JOINABLE = Pattern.compile("(.*?)«(.*)»(.*)");
  private static final Pattern DETAILS =
      Pattern.compile("\\(([MPG]\\.[^ ;()]+(?: \\[\\d+])?); ((?:[^()]|\\([^()]*\\))*+)\\)");

  private final Plan plan;
  private final StepOrder order;
  private final Terms terms;
  private final List<String> sentences = new ArrayList<>();

  private String stopping = "";

  Paragraph(Plan plan, StepOrder order, Terms terms) {
    this.plan = plan;
    this.order = order;
    this.terms = terms;
  }

  String write() {
    Set<List<String>> said = new HashSet<>();
    boolean repeated = false;
    plan.inputs().forEach(input -> input.preparation().sentence(input.name()).ifPresent(this::add));
    for (PlanStep step : order.steps()) {
      List<String> own = Phrasing.tell(step.node(), terms);
      boolean arterial = order.arterial().contains(step);
      if (repeated && !arterial) {
        repeated = false;
        add("Arterial voxels were otherwise processed as the tissue was.");
      }
      if (said.add(own)) {
        String first = own.get(0);
        add(arterial ? "For the AIF, " + Words.uncapitalized(first) : first);
        List<String> details = own.subList(1, own.size());
        List<String> fresh =
            details.stream()
                .filter(
                    sentence ->
                        !sentence.startsWith(FitDetails.STOPPING) || !sentence.equals(stopping))
                .toList();
        fresh.forEach(this::add);
        if (fresh.size() < details.size()) {
          add("The stopping rule was as before.");
        }
        fresh.stream()
            .filter(sentence -> sentence.startsWith(FitDetails.STOPPING))
            .forEach(sentence -> stopping = sentence);
      } else {
        repeated |= arterial;
      }
    }
    plan.mask()
        .ifPresent(
            mask ->
                add(
                    "Results were computed within "
                        + (Origins.input(plan, mask).isPresent() ? "a supplied mask" : "the mask")
                        + " ("
                        + mask.quantity()
                        + ")."));
    return withoutRepeatedSettings(
        sentences.stream().map(Paragraph::joined).collect(Collectors.joining(" ")));
  }

  /** Tells each step once and briefly. Of the AIF's own steps, only the T1 of blood is told. */
  String writeShort() {
    Set<String> said = new HashSet<>();
    for (PlanStep step : order.steps()) {
      String sentence =
          order.arterial().contains(step) ? bloodT1(step) : Phrasing.tellShort(step.node(), terms);
      if (said.add(sentence)) {
        add(sentence);
        add(sentence.contains("(G.OP1.") ? FitDetails.starts(step.node(), terms) : "");
      }
    }
    return sentences.stream().map(Paragraph::joined).collect(Collectors.joining(" "));
  }

  private String bloodT1(PlanStep step) {
    return step.node()
        .tree()
        .filter(node -> node.signature().code().equals("P.NR2.001"))
        .flatMap(
            node ->
                node.signature().inputs().stream()
                    .filter(port -> port.name().equals("T1"))
                    .flatMap(port -> node.binding(port).flatMap(terms::typed).stream()))
        .map(value -> "The T1 of blood was taken as " + value + ".")
        .collect(Collectors.joining());
  }

  /** Adds a sentence, or its marked part to the one before where they differ only in that. */
  private void add(String sentence) {
    if (sentence.isEmpty()) {
      return;
    }
    Matcher next = JOINABLE.matcher(sentence);
    Matcher last = JOINABLE.matcher(sentences.isEmpty() ? "" : sentences.get(sentences.size() - 1));
    if (next.matches()
        && last.matches()
        && next.group(1).equals(last.group(1))
        && next.group(3).equals(last.group(3))) {
      sentences.set(
          sentences.size() - 1,
          last.group(1) + "«" + last.group(2) + "»«" + next.group(2) + "»" + last.group(3));
    } else {
      sentences.add(sentence);
    }
  }

  private static String joined(String sentence) {
    Matcher parts = JOINABLE.matcher(sentence);
    return parts.matches()
        ? parts.group(1) + Words.list(List.of(parts.group(2).split("»«", -1))) + parts.group(3)
        : sentence;
  }

  /** Where a method recurs with the settings it last had, its code is enough. */
  private static String withoutRepeatedSettings(String text) {
    Map<String, String> last = new HashMap<>();
    return DETAILS
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(2).equals(last.put(match.group(1), match.group(2)))
                        ? "(" + match.group(1) + ")"
                        : match.group()));
  }
}
