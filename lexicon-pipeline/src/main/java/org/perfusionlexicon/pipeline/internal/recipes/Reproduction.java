package org.perfusionlexicon.pipeline.internal.recipes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.perfusionlexicon.audit.checklist.Checklist;
import org.perfusionlexicon.audit.checklist.Entry;
import org.perfusionlexicon.audit.checklist.Item;
import org.perfusionlexicon.audit.checklist.Ranges;
import org.perfusionlexicon.audit.methods.Tables;

/** Writes a recipe with a paper's choices as its defaults, and the paper's words as comments. */
public final class Reproduction {
  private static final String OPENING =
      """
      # The %s recipe, with what a paper says as its defaults. Arguments, and settings on record
      # with the data, still come first. Check each item against its quote. Those marked NOT FOUND
      # are what a reviewer should ask for. Bounds, starting values, delays and thresholds are not
      # read from a paper, and keep the recipe's defaults.
      #
      """;

  /** One row of {@code reproductions.tsv}, which explains the columns. */
  private record Rule(List<String> codes, String input, String value, String advice) {
    boolean fits(Entry entry) {
      return codes.stream()
          .allMatch(
              code ->
                  switch (code) {
                    case "" -> true;
                    case "absent" -> !entry.found();
                    case "denied" -> entry.isDenied();
                    default -> entry.codes().stream().anyMatch(own -> own.startsWith(code));
                  });
    }

    /** The default to set; none where the paper gives nothing that can be used. */
    Optional<String> setting(Entry entry) {
      if (!value.equals("*")) {
        return Optional.of(value).filter(text -> !text.isEmpty());
      }
      return entry.item().isMethod()
          ? entry.codes().stream().filter(code -> code.startsWith(codes.get(0))).findFirst()
          : Optional.of(entry).filter(Reproduction::isPossible).map(Entry::answer);
    }
  }

  private Reproduction() {}

  /** The pipeline, as YAML, for the checklist of a DCE or DSC study. */
  public static String of(Checklist paper) {
    String recipe = paper.kind().orElseThrow().name().toLowerCase(Locale.ROOT);
    List<String> lines = new ArrayList<>(Recipes.source(recipe).lines().toList());
    StringBuilder out = new StringBuilder(OPENING.formatted(recipe));
    for (Entry entry : paper.entries()) {
      Optional<Rule> rule = rules(recipe, entry.item()).filter(one -> one.fits(entry)).findFirst();
      comments(entry, rule).forEach(comment -> out.append(comment).append('\n'));
      rule.ifPresent(
          found ->
              found.setting(entry).ifPresent(value -> set(lines, found.input(), value, entry)));
    }
    return out + "\n" + String.join("\n", lines) + "\n";
  }

  private static Stream<Rule> rules(String recipe, Item item) {
    return Tables.rows(Reproduction.class, "reproductions.tsv").stream()
        .filter(row -> row.get(0).equals(recipe) && row.get(1).equals(item.key()))
        .map(
            row ->
                new Rule(List.of(row.get(2).split(" ", -1)), row.get(3), row.get(4), row.get(5)));
  }

  private static boolean isPossible(Entry entry) {
    return entry.value().stream().anyMatch(value -> Ranges.isPossible(entry.item(), value));
  }

  private static List<String> comments(Entry entry, Optional<Rule> rule) {
    List<String> details = new ArrayList<>();
    if (!entry.quote().isEmpty()) {
      details.add("line " + entry.line() + ": \"" + entry.quote() + "\"");
    }
    if (entry.codes().contains(entry.item().code())) {
      details.add("NOT FOUND: which method was used.");
    }
    if (entry.value().isPresent() && !isPossible(entry)) {
      details.add("NOT REPRODUCED: this value is impossible.");
    }
    if (entry.codes().stream().filter(Entry::namesAMethod).count() > 1) {
      details.add("The paper has several methods, and one run can take only one.");
    }
    rule.map(Rule::advice).filter(advice -> !advice.isEmpty()).ifPresent(details::add);
    if (rule.isEmpty() && entry.found()) {
      details.add(
          entry.item().isMethod()
              ? "NOT REPRODUCED by this recipe."
              : "The recipe does not use it.");
    }
    String answer =
        entry.found() ? entry.answer() : entry.isDenied() ? "none, as the paper says" : "NOT FOUND";
    return Stream.concat(
            Stream.of("# " + entry.item().key() + ": " + answer),
            details.stream().map(detail -> "#     " + inComment(detail)))
        .toList();
  }

  /** A paper's words must not end their comment, nor hold what YAML refuses. */
  private static String inComment(String words) {
    return words.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]+", " ");
  }

  /** Replaces the default of an input, whose keys are the lines indented beneath its name. */
  private static void set(List<String> lines, String input, String value, Entry entry) {
    int end = lines.indexOf("  " + input + ":") + 1;
    if (end == 0) {
      throw new IllegalStateException("The recipe has no input " + input);
    }
    while (lines.get(end).startsWith("    ")) {
      if (lines.get(end).startsWith("    default:")) {
        lines.remove(end);
      } else {
        end++;
      }
    }
    if (!value.equals("-")) {
      String why = entry.quote().isEmpty() ? "NOT FOUND in the paper" : "\"" + entry.quote() + "\"";
      lines.addAll(end, List.of("    # " + inComment(why), "    default: " + value));
    }
  }
}
