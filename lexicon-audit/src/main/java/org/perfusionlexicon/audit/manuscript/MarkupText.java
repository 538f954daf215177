package org.perfusionlexicon.audit.manuscript;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes the text of HTML or JATS. It reads tags one by one, so the markup need not be well formed,
 * and no DTD or entity is ever fetched.
 */
final class MarkupText {
  private static final Pattern TAG =
      Pattern.compile("<(/?)(?:\\w++:)?([A-Za-z][\\w-]*+)([^<>]*+)>|<[!?][^<>]*+>");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(\\w{2,8}));");
  private static final Set<String> UNREAD =
      Set.of("script", "style", "nav", "ref-list", "annotation", "tex-math", "sub-article");
  private static final Set<String> BLOCKS =
      Set.of("p", "div", "li", "dd", "caption", "table", "abstract", "body", "article-title");
  private static final Map<String, String> ENTITIES =
      Map.ofEntries(
          Map.entry("amp", "&"),
          Map.entry("lt", "<"),
          Map.entry("gt", ">"),
          Map.entry("quot", "\""),
          Map.entry("apos", "'"),
          Map.entry("rsquo", "'"),
          Map.entry("deg", "°"),
          Map.entry("ordm", "°"),
          Map.entry("minus", "-"),
          Map.entry("ndash", "-"),
          Map.entry("mdash", "-"),
          Map.entry("shy", ""),
          Map.entry("middot", "·"),
          Map.entry("times", "×"),
          Map.entry("plusmn", "±"),
          Map.entry("micro", "μ"),
          Map.entry("mu", "μ"),
          Map.entry("alpha", "α"),
          Map.entry("Delta", "Δ"),
          Map.entry("Oslash", "Ø"),
          Map.entry("oslash", "ø"));

  private final StringBuilder out = new StringBuilder();
  private String unread = "";
  private int sections;
  private boolean raised;
  // Within a heading or a row, line ends wait, so that it stays on one line.
  private boolean oneLine;
  private int waitingLines;

  private MarkupText() {}

  static String of(String markup) {
    String source = new Rewrite(markup).replace("(?s)<!--.*?(?:-->|\\z)", "").text();
    MarkupText text = new MarkupText();
    Matcher tag = TAG.matcher(source);
    int done = 0;
    while (tag.find()) {
      text.words(source.substring(done, tag.start()));
      text.waitingLines += (int) tag.group().chars().filter(c -> c == '\n').count();
      if (tag.group(2) != null) {
        text.tag(
            tag.group(2).toLowerCase(Locale.ROOT),
            tag.group(1).isEmpty() && !tag.group(3).endsWith("/"));
      }
      done = tag.end();
    }
    text.words(source.substring(done));
    return text.out.toString();
  }

  private void words(String words) {
    if (!oneLine) {
      out.append("\n".repeat(waitingLines));
      waitingLines = 0;
    }
    if (oneLine || !unread.isEmpty()) {
      waitingLines += (int) words.chars().filter(c -> c == '\n').count();
    }
    if (unread.isEmpty()) {
      String plain = decode(oneLine ? words.replace('\n', ' ') : words);
      out.append(raised ? superscript(plain, out) : plain);
    }
  }

  private void tag(String name, boolean opens) {
    if (!unread.isEmpty()) {
      unread = name.equals(unread) && !opens ? "" : unread;
    } else if (UNREAD.contains(name) && opens) {
      unread = name;
    } else if (name.equals("sec")) {
      sections = Math.max(0, sections + (opens ? 1 : -1));
    } else if (name.matches("h[1-6]|title")) {
      int level = name.equals("title") ? Math.max(1, sections) : name.charAt(1) - '0';
      out.append(Sentences.BREAK).append(opens ? "#".repeat(Math.min(6, level)) + " " : "");
      oneLine = opens;
    } else if (name.equals("tr")) {
      out.append(opens ? Sentences.BREAK : "|" + Sentences.BREAK);
      oneLine = opens;
    } else if (name.matches("t[dh]")) {
      out.append(opens ? "|" : "");
    } else if (name.equals("sup")) {
      raised = opens;
    } else if (BLOCKS.contains(name) || name.equals("br")) {
      oneLine &= !name.equals("table");
      out.append(oneLine || name.equals("br") ? " " : Sentences.BREAK);
    }
  }

  /** Raised numbers are citations unless they end a negative power, and a raised o is a degree. */
  static String superscript(String words, CharSequence before) {
    char last = before.isEmpty() ? ' ' : before.charAt(before.length() - 1);
    if (words.matches("[o0]") && Character.isDigit(last)) {
      return "°";
    }
    return words.matches("\\d[\\d, –-]*") && "-−–".indexOf(last) < 0 ? "[" + words + "]" : words;
  }

  /** Replaces character references. One that is not known becomes a space. */
  static String decode(String text) {
    return ENTITY
        .matcher(text)
        .replaceAll(
            entity ->
                Matcher.quoteReplacement(
                    entity.group(3) != null
                        ? ENTITIES.getOrDefault(entity.group(3), " ")
                        : Character.toString(
                                entity.group(1) != null
                                    ? Integer.parseInt(entity.group(1))
                                    : Integer.parseInt(entity.group(2), 16))
                            .replace('\n', ' ')));
  }
}
