package org.perfusionlexicon.audit.manuscript;

/** Takes the text of Markdown, or of a plain text that may hold a little HTML or LaTeX. */
final class MarkdownText {
  private MarkdownText() {}

  static String of(String markdown) {
    String text =
        new Rewrite(markdown)
            .replace("(?s)<!--.*?(?:-->|\\z)", "")
            .replace("\\[([^\\[\\]\\n]{1,2000})]\\([^()\\n]{1,500}\\)", link -> link.group(1))
            .replace("<sup>(\\d[\\d, –-]{0,20})</sup>", raised -> "[" + raised.group(1) + "]")
            .replace("(?<![-−])\\^(\\d[\\d,–-]{0,20})\\^", raised -> "[" + raised.group(1) + "]")
            .replace(
                "(?m)^(\\S.{0,80})\\n(=|-)\\2{3,} *$",
                line -> Rewrite.heading(line.group(2).equals("=") ? 1 : 2, line.group(1)))
            .replace(
                "</?[a-z]{1,6}/?>|`|\\*\\*|(?<![\\w)^{])\\*(?=\\S)|(?<=[^2\\s^{])\\*(?!\\w)", "")
            .replace("\\\\([\\[\\]*_|#<>])", escaped -> escaped.group(1))
            .text();
    return LatexText.inline(MarkupText.decode(text));
  }
}
