package org.perfusionlexicon.audit.prose;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perfusionlexicon.audit.manuscript.Sentence;

/**
 * The abbreviations that a paper defines, as in "small vessel disease (SVD)". The long form is the
 * fewest words before the bracket that hold its letters in order, the first at the start of a word.
 */
final class Abbreviations {
  private static final String SHORT = "(?=[\\w-]*[A-Z][\\w-]*[A-Z]|[a-z\\d][A-Z])\\w[\\w-]{1,8}";
  private static final Pattern DEFINITION = Pattern.compile(" ?[(\\[](" + SHORT + ")[)\\]]");
  private static final Pattern USE =
      Pattern.compile(DEFINITION.pattern() + "|(?<![\\w.])(\\w{2,9})(?!\\w|\\.\\d)");

  private final Map<String, String> longForms = new HashMap<>();

  Abbreviations(List<Sentence> sentences) {
    for (Sentence sentence : sentences) {
      Matcher definition = DEFINITION.matcher(sentence.text());
      while (definition.find()) {
        String name = definition.group(1);
        longForm(name, sentence.text().substring(0, definition.start()))
            .ifPresent(words -> longForms.putIfAbsent(name, words));
      }
    }
  }

  /** The text with each abbreviation spelt out, and without the brackets that define one. */
  String spellOut(String text) {
    // A long form may hold another abbreviation, as in "extended TK (ETK)".
    return once(once(text));
  }

  private String once(String text) {
    return USE.matcher(text)
        .replaceAll(
            use ->
                Matcher.quoteReplacement(
                    use.group(1) == null
                        ? longForms.getOrDefault(use.group(2), use.group())
                        : !longForms.containsKey(use.group(1))
                            ? use.group()
                            : longForm(use.group(1), text.substring(0, use.start())).isPresent()
                                ? ""
                                : " (" + longForms.get(use.group(1)) + ")"));
  }

  private static Optional<String> longForm(String name, String before) {
    String letters = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    int at = before.length();
    for (int i = letters.length() - 1; i >= 0; i--) {
      do {
        at--;
      } while (at >= 0
          && (Character.toLowerCase(before.charAt(at)) != letters.charAt(i)
              || (i == 0 && at > 0 && Character.isLetter(before.charAt(at - 1)))));
      if (at < 0) {
        return Optional.empty();
      }
    }
    String words = before.substring(at);
    // The letters leave out a leading number, as that of "two-compartment exchange (2CX)".
    String number = name.startsWith("2") && !words.matches("(?i)(two|2).*") ? "two " : "";
    return Optional.of(number + words)
        .filter(
            found ->
                found.length() > name.length()
                    && !found.contains(name)
                    && !found.matches(".*[,;:()].*")
                    && found.split("[ -]", -1).length <= name.length() + 3);
  }
}
