package org.perfusionlexicon.audit.manuscript;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts the plain form of a paper into sentences. */
final class Sentences {
  /** Ends a paragraph without starting a line. */
  static final String BREAK = "\u2029";

  /** Stands on a line that has no words but ends no paragraph. */
  static final String FILLER = "\ue000";

  // A longer stretch without a full stop is cut, to bound the work of each pattern.
  private static final int LONGEST = 1500;
  private static final Pattern END =
      Pattern.compile(
          "(?<!\\b(?:al|[Rr]efs?|Figs?|Eqs?|vs|St|e\\.g|i\\.e|approx|Inc|No|cf|(?<![\\d.]"
              + " ?)[A-Z]))[.!?](?: ?\\[[^\\]]{1,20}]|(?<=[a-z)]\\.)\\d{1,2}(?:[,-]\\d{1,2}){0,9})?"
              + " (?=[\\p{Lu}Δ]|\\d+D|r[A-Z1])");
  private static final Pattern LIST_ITEM = Pattern.compile("[-*·+] |\\d{1,2}[.)] \\p{Lu}");

  private final List<Sentence> sentences = new ArrayList<>();
  private final Sections sections = new Sections();
  private final StringBuilder words = new StringBuilder();
  private final List<Integer> breaks = new ArrayList<>();
  private List<String> columns = List.of();
  private int firstLine;
  private int paragraph;

  private Sentences() {}

  static List<Sentence> of(String text) {
    Sentences cutter = new Sentences();
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      String[] pieces = lines[i].split(BREAK, -1);
      for (int k = 0; k < pieces.length; k++) {
        if (k > 0 || lines[i].isBlank()) {
          cutter.endParagraph();
        }
        cutter.add(pieces[k].replace(FILLER, "").strip(), i + 1);
      }
    }
    cutter.endParagraph();
    return List.copyOf(cutter.sentences);
  }

  private void add(String piece, int line) {
    if (piece.isEmpty()) {
      return;
    }
    if (piece.startsWith("|") || piece.chars().filter(c -> c == '|').count() > 2) {
      endParagraph();
      row(piece, line);
      return;
    }
    columns = List.of();
    if (Sections.isHeading(piece)) {
      endParagraph();
      sections.enter(piece);
      return;
    }
    if (LIST_ITEM.matcher(piece).lookingAt()) {
      endSentences();
    }
    if (words.isEmpty()) {
      firstLine = line;
    }
    while (firstLine + breaks.size() < line) {
      breaks.add(words.length());
    }
    words.append(piece).append(' ');
  }

  /**
   * A cell is told with the heads of its row and its column. Either head may name the setting, and
   * the other the scan, so it is told in both orders.
   */
  private void row(String row, int line) {
    List<String> cells =
        Stream.of(row.replaceAll("^\\||\\|$", "").split("\\|", -1)).map(String::strip).toList();
    if (row.matches("[|: -]*")) {
      return;
    }
    for (int i = 1; i < cells.size(); i++) {
      String column = i < columns.size() ? columns.get(i) : "";
      String cell = " = " + cells.get(i);
      for (String text :
          List.of(
              (column.isEmpty() ? "" : column + ": ") + cells.get(0) + cell,
              cells.get(0) + ": " + column + cell)) {
        emit(text.substring(0, Math.min(LONGEST, text.length())), line, List.of());
        paragraph++;
      }
    }
    columns = columns.isEmpty() ? cells : columns;
  }

  private void endParagraph() {
    endSentences();
    paragraph++;
  }

  private void endSentences() {
    Matcher end = END.matcher(words).useTransparentBounds(true);
    for (int start = 0; start < words.length(); ) {
      int limit = Math.min(words.length(), start + LONGEST);
      int from = start;
      int to = end.region(from, limit).find() ? end.end() : limit;
      emit(
          words.substring(from, to).stripTrailing(),
          firstLine + (int) breaks.stream().filter(at -> at <= from).count(),
          breaks.stream().filter(at -> at > from && at < to).map(at -> at - from).toList());
      start = to;
    }
    words.setLength(0);
    breaks.clear();
  }

  private void emit(String text, int line, List<Integer> lineStarts) {
    sentences.add(
        new Sentence(text, line, lineStarts, paragraph, sections.heading(), sections.part()));
  }
}
