package org.perfusionlexicon.audit.manuscript;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text that is rewritten piece by piece, without a change to the number of any later line. */
record Rewrite(String text) {
  /** Replaces each match by literal text. */
  Rewrite replace(String regex, String literal) {
    return replace(regex, match -> literal);
  }

  /** Replaces each match by what a function makes of it, and puts back any line ends it held. */
  Rewrite replace(String regex, Function<MatchResult, String> replacement) {
    return new Rewrite(
        Pattern.compile(regex)
            .matcher(text)
            .replaceAll(
                match -> {
                  String after = replacement.apply(match);
                  int lost = lineEnds(match.group()) - lineEnds(after);
                  return Matcher.quoteReplacement(after + "\n".repeat(Math.max(0, lost)));
                }));
  }

  /** The plain form of a heading, whose level counts from 1. */
  static String heading(int level, String words) {
    return Sentences.BREAK
        + "#".repeat(level)
        + " "
        + words.replaceAll("\\s+", " ").strip()
        + Sentences.BREAK;
  }

  private static int lineEnds(String piece) {
    return (int) piece.chars().filter(c -> c == '\n').count();
  }
}
