package org.perfusionlexicon.audit.manuscript;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Takes the text of LaTeX: it drops comments, expands the file's own macros, and spells units. */
final class LatexText {
  // An argument in braces, which may hold two further levels of them.
  private static final String ARGUMENT = "\\{((?:[^{}]++|\\{(?:[^{}]++|\\{[^{}]*+})*+}){0,200}+)}";
  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\\\(?:(?:re)?newcommand|providecommand|def)\\*?\\{?\\\\([A-Za-z]+)}?(?:\\[(\\d)])?"
              + ARGUMENT);
  private static final String COMMENT = "(?<!\\\\)%.*";
  private static final int MOST_MACROS = 300;
  private static final int LONGEST_MACRO = 200;
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("circ", "°"),
          Map.entry("degree", "°"),
          Map.entry("textdegree", "°"),
          Map.entry("alpha", "α"),
          Map.entry("theta", "θ"),
          Map.entry("Delta", "Δ"),
          Map.entry("mu", "μ"),
          Map.entry("micro", "μ"),
          Map.entry("times", "×"),
          Map.entry("cdot", "·"),
          Map.entry("pm", "±"),
          Map.entry("approx", "≈"),
          Map.entry("sim", "≈"),
          Map.entry("ast", "*"),
          Map.entry("O", "Ø"),
          Map.entry("o", "ø"),
          Map.entry("ln", "ln"),
          Map.entry("log", "log"),
          Map.entry("milli", "m"),
          Map.entry("second", "s"),
          Map.entry("ms", "ms"),
          Map.entry("s", "s"),
          Map.entry("minute", "min"),
          Map.entry("tesla", "T"),
          Map.entry("mole", "mol"),
          Map.entry("mol", "mol"),
          Map.entry("mmol", "mmol"),
          Map.entry("molar", "M"),
          Map.entry("Molar", "M"),
          Map.entry("litre", "L"),
          Map.entry("liter", "L"),
          Map.entry("kilo", "k"),
          Map.entry("gram", "g"),
          Map.entry("kilogram", "kg"),
          Map.entry("kg", "kg"),
          Map.entry("per", "/"),
          Map.entry("percent", "%"),
          Map.entry("item", Sentences.BREAK),
          Map.entry("par", Sentences.BREAK));

  private LatexText() {}

  static boolean includesFiles(String latex) {
    return Pattern.compile("\\\\(input|include)\\{").matcher(latex.replaceAll(COMMENT, "")).find();
  }

  static String of(String latex) {
    // A line that holds only a comment ends no paragraph, so something must stay on it.
    Rewrite text =
        expanded(new Rewrite(latex).replace("(?m)^\\h*%.*", Sentences.FILLER).replace(COMMENT, ""))
            .replace("(?s)\\A.*?\\\\begin\\{document}", "")
            .replace("(?s)\\\\begin\\{(comment|thebibliography)}.*?\\\\end\\{\\1}", "")
            .replace("(?s)\\\\iffalse\\b.*?\\\\fi\\b", "")
            .replace(
                "\\\\(chapter|(?:sub)*section|paragraph)\\*?(?:\\[[^\\]]*])?" + ARGUMENT,
                heading -> Rewrite.heading(level(heading.group(1)), heading.group(2)))
            .replace(
                "(?m)^[^&\\n]*+(?<!\\\\)&.*",
                row -> "|" + row.group().replace("\\\\", "").replace('&', '|') + "|")
            .replace("\\\\begin\\{tabular.?}(?:" + ARGUMENT + ")+", Sentences.BREAK)
            .replace("\\\\(?:begin|end)\\{[^{}]*}(?:\\[[^\\]]*])?", "")
            .replace("(?<!\\\\)~", " ")
            .replace("--+", "-");
    return inline(text.text());
  }

  /** Spells out the commands and the mathematics within sentences. */
  static String inline(String text) {
    return new Rewrite(text)
        .replace("\\\\[a-z]*cite[a-z]*\\*?(?:\\[[^\\]]*])*" + ARGUMENT, "[ref]")
        .replace("\\\\(?:label|[a-z]*ref|todo|includegraphics)(?:\\[[^\\]]*])?" + ARGUMENT, "")
        .replace("\\\\ang" + ARGUMENT, angle -> angle.group(1) + "°")
        .replace(
            "\\\\(?:SI|qty)(?:\\[[^\\]]*])?" + ARGUMENT + ARGUMENT,
            value -> value.group(1) + " " + value.group(2))
        .replace(
            "\\\\(?:gls|Gls|ac[slfp]?)\\{([a-z]{2,5})}",
            key -> key.group(1).toUpperCase(Locale.ROOT))
        .replace("(?<=\\d)\\$?\\^\\{?o(?![a-z])", "°")
        .replace("\\^\\{(\\d[\\d,-]*)}", raised -> "[" + raised.group(1) + "]")
        .replace("\\\\([A-Za-z]+)", command -> SYMBOLS.getOrDefault(command.group(1), ""))
        .replace("\\\\[,;: \\\\]", " ")
        .replace("\\\\[!\"'`=/()\\[\\]-]|[\\\\${}^_]", "")
        .replace("(?<=[\\w.])~(?=\\w)", " ")
        .text();
  }

  /** Macros are expanded from the last to the first, since each is built of earlier ones. */
  private static Rewrite expanded(Rewrite latex) {
    List<MatchResult> macros =
        DEFINITION.matcher(latex.text()).results().limit(MOST_MACROS).toList();
    Rewrite text = latex.replace(DEFINITION.pattern(), "");
    for (int i = macros.size() - 1;
        i >= 0 && text.text().length() < Manuscript.MOST_CHARACTERS;
        i--) {
      MatchResult macro = macros.get(i);
      int arguments = macro.group(2) == null ? 0 : Integer.parseInt(macro.group(2));
      String body = macro.group(3).replace('\n', ' ');
      if (body.length() <= LONGEST_MACRO) {
        text =
            text.replace(
                "\\\\" + macro.group(1) + "(?![A-Za-z])" + ARGUMENT.repeat(arguments),
                use -> {
                  String filled = body;
                  for (int k = 1; k <= arguments; k++) {
                    filled = filled.replace("#" + k, use.group(k).replace('\n', ' '));
                  }
                  return "{" + filled + "}";
                });
      }
    }
    return text;
  }

  private static int level(String command) {
    return switch (command) {
      case "chapter" -> 1;
      case "section" -> 2;
      case "subsection" -> 3;
      default -> 4;
    };
  }
}
