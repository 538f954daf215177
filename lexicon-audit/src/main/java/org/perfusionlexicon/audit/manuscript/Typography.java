package org.perfusionlexicon.audit.manuscript;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Undoes what typesetting does to words: ligatures, odd spaces, dashes and hyphenation. */
final class Typography {
  private static final Pattern MARGIN_NUMBER = Pattern.compile("^\\s*(\\d{1,4})(?:\\s+|$)");
  private static final int FEWEST_NUMBERED_LINES = 5;

  private Typography() {}

  static String undo(String text) {
    String marked =
        text.replaceAll("[º˚◦∘]|(?<=\\d)[⁰ᵒ](?![⁰¹²³⁴-⁹])", "°")
            // A raised number after a word or a number is a citation, and must not join it.
            .replaceAll("(?<![⁻−⁰¹²³⁴-⁹-])[⁰¹²³⁴-⁹]++", "[$0]")
            .replaceAll("\u00ad(?=\\n)", "-")
            .replaceAll("[\u00ad\u200b-\u200d\u2060]", "");
    String plain =
        Normalizer.normalize(marked, Normalizer.Form.NFKC)
            .replaceAll("[\u2010-\u2015\u2212]", "-")
            .replaceAll("[∗⁎]", "*")
            .replaceAll("[‘’]", "'")
            .replaceAll("[⁄∕]", "/")
            .replaceAll("[⋅∙•]", "·")
            .replaceAll("(?<=\\d)·(?=\\d)", ".")
            .replace('∆', 'Δ')
            .replaceAll("[∼≅≃]", "≈")
            .replaceAll("[\\h\\x0B\\f\\x85\u2028]+", " ");
    // The end of a broken word moves up a line, so that the lines after it keep their numbers.
    return withoutMarginNumbers(plain)
        .replaceAll("(?<=\\p{L})- ?\\n ?(?!(?:and|or)\\b)(\\p{Ll}\\S*) ?", "$1\n")
        .replaceAll("(?<=[\\p{L}\\d])- ?\\n ?([\\p{Lu}\\d]\\S*) ?", "-$1\n");
  }

  /** A manuscript under review has its lines numbered, and those numbers would read as values. */
  private static String withoutMarginNumbers(String text) {
    List<String> lines = List.of(text.split("\n", -1));
    int following = 0;
    int last = -2;
    for (String line : lines) {
      Matcher number = MARGIN_NUMBER.matcher(line);
      if (number.find()) {
        following += Integer.parseInt(number.group(1)) == last + 1 ? 1 : 0;
        last = Integer.parseInt(number.group(1));
      }
    }
    return following >= FEWEST_NUMBERED_LINES
            && 2L * following > lines.stream().filter(line -> !line.isBlank()).count()
        ? lines.stream()
            .map(line -> MARGIN_NUMBER.matcher(line).replaceFirst(""))
            .collect(Collectors.joining("\n"))
        : text;
  }
}
