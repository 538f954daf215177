package org.perfusionlexicon.audit.methods;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One row of {@code phrases.tsv}, which explains the notation.
 *
 * @param isSentence whether it tells a whole step, or else names a method within a sentence
 * @param code the start of the codes it is for
 * @param condition when it serves; empty for always
 */
record Template(boolean isSentence, String code, String condition, String text) {
  static final Pattern PLACEHOLDER = Pattern.compile("\\{([^}]+)}");
  static final Pattern OPTIONAL = Pattern.compile("\\[([^\\]]*)]");

  private static final List<Template> FULL = read("phrases.tsv");
  private static final List<Template> SHORT = read("short-phrases.tsv");

  private static List<Template> read(String table) {
    return Tables.rows(table).stream()
        .map(row -> new Template(row.get(0).equals("step"), row.get(1), row.get(2), row.get(3)))
        .toList();
  }

  /**
   * Gives the templates that may serve a code: any that leaves it out, and then the most
   * particular.
   */
  static Stream<Template> candidates(boolean isSentence, String code, boolean isShort) {
    return Stream.concat(isShort ? SHORT.stream() : Stream.empty(), FULL.stream())
        .filter(template -> template.isSentence() == isSentence && code.startsWith(template.code()))
        .sorted(
            Comparator.comparing((Template template) -> !template.text().isEmpty())
                .thenComparingInt(template -> -template.code().length()));
  }

  static List<String> placeholders(String text) {
    return PLACEHOLDER.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
