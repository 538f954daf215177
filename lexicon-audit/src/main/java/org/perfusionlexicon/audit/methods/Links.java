package org.perfusionlexicon.audit.methods;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perfusionlexicon.api.Catalogue;

/** Where the lexicon's site shows each code. */
public final class Links {
  private static final String SITE = "https://osipi.github.io/OSIPI_CAPLEX/";
  private static final Map<String, String> PAGES =
      Map.of(
          "Q",
          "quantities",
          "M",
          "perfusionModels",
          "P",
          "perfusionProcesses",
          "G",
          "generalPurposeProcesses");
  private static final Pattern CODE =
      Pattern.compile(
          "\\b[QMPG]\\.[A-Z]{2}\\d\\.\\d{3}(?:/[A-Za-z\\d-]+)*(?:\\.(?:[a-z]{1,2}(?:,[bp]|->[a-z])?)\\b)?");
  // A row's own anchor or, where it has none that is unique, its heading's.
  private static final Map<String, String> ANCHORS =
      Tables.rows("anchors.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0), row -> row.get(1)));

  private Links() {}

  /** The address of a code, with or without its compartment. */
  public static Optional<String> of(String code) {
    return Catalogue.find(code.replaceFirst("\\.[a-z].*", ""))
        .map(
            entry ->
                SITE
                    + PAGES.get(code.substring(0, 1))
                    + "/#"
                    + ANCHORS.getOrDefault(entry.code(), ""));
  }

  /**
   * Marks up plain text.
   *
   * @param escape is given each stretch of text, codes included
   * @param link is given an escaped code and its address
   */
  public static String replace(
      String text, UnaryOperator<String> escape, BiFunction<String, String, String> link) {
    StringBuilder out = new StringBuilder();
    Matcher code = CODE.matcher(text);
    int done = 0;
    while (code.find()) {
      Optional<String> address = of(code.group());
      if (address.isPresent()) {
        out.append(escape.apply(text.substring(done, code.start())))
            .append(link.apply(escape.apply(code.group()), address.get()));
        done = code.end();
      }
    }
    return out + escape.apply(text.substring(done));
  }
}
