package org.perfusionlexicon.audit.prose;

import java.util.regex.Pattern;

/** Turns the notation of the vocabulary, which its file explains, into regular expressions. */
final class Wording {
  /** Stands before words, so that they do not match within a longer word. */
  static final String START = "(?:(?<![\\p{L}\\d])|(?![\\p{L}\\d]))";

  /** Stands after words. A digit may follow, since a raised citation often runs into its word. */
  static final String END = "(?:(?!\\p{L})|(?<!\\p{L}))";

  private Wording() {}

  /** The regular expression of some words. Its groups do not capture. */
  static String regex(String words) {
    StringBuilder out = new StringBuilder("(?:");
    boolean inClass = false;
    for (int i = 0; i < words.length(); i++) {
      char c = words.charAt(i);
      if (c == '\\' && i + 1 < words.length()) {
        out.append(c).append(words.charAt(++i));
      } else if (inClass) {
        inClass = c != ']';
        out.append(c);
      } else if (words.startsWith("{VALUE}", i) || words.startsWith("{NUMBER}", i)) {
        out.append(words, i, words.indexOf('}', i) + 1);
        i = words.indexOf('}', i);
      } else if (c == '(' && !words.startsWith("(?", i)) {
        out.append("(?:");
      } else if (c == ' ') {
        // The space is optional already, so a question mark after it only rules out the hyphen.
        out.append(words.startsWith(" ?", i) ? " " : "[ -]{0,2}");
      } else if (c == '…') {
        out.append("[^;]{0,100}?\\b");
      } else if (c >= 'A' && c <= 'Z') {
        out.append("(?-i:").append(c).append(')');
      } else {
        inClass = c == '[';
        out.append(c);
      }
    }
    return out.append(')').toString();
  }

  static Pattern compile(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** A pattern that matches only whole words. */
  static Pattern whole(String regex) {
    return compile(START + regex + END);
  }
}
