package org.perfusionlexicon.io.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.support.TableRow;
import org.perfusionlexicon.support.TextFiles;

/** Splits a text file into cells, at whichever separator makes rows of numbers of it. */
public final class DelimitedText {
  // The comma comes after the others, since it may be a decimal mark.
  private static final String SEPARATORS = "\t;|, ";
  private static final int SAMPLE_LINES = 12;
  private static final Pattern DECLARED = Pattern.compile("\"?sep=([\\t;|, ])\"?[ \\t;,]*\n");
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*)\"|((?:# *)?[^\\s\"]+(?: *[\\[(][^\\])]*[\\])])?)");

  private DelimitedText() {}

  /** The rows that hold something. */
  public static List<TableRow> rows(Path file) {
    return rows(file, text -> separator(file, text));
  }

  /** Reads the rows of a table of words, whose separator the caller finds from its text. */
  static List<TableRow> rows(Path file, Function<String, Character> separator) {
    String text = TextFiles.read(file);
    Matcher declared = DECLARED.matcher(text);
    try {
      return declared.lookingAt()
          ? split(file, text.substring(declared.end() - 1), declared.group(1).charAt(0))
          : split(file, text, separator.apply(text));
    } catch (CsvParseException e) {
      throw new InputException(
          file
              + ": it cannot be split into cells ("
              + e.getMessage()
              + "). Check its quotation marks.",
          e);
    }
  }

  private static char separator(Path file, String text) {
    List<String> lines =
        text.lines().filter(line -> line.chars().anyMatch(Character::isDigit)).toList();
    String sample =
        String.join("\n", lines.subList(Math.max(0, lines.size() - SAMPLE_LINES), lines.size()));
    char best = ',';
    long most = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      long count =
          sample.indexOf(candidate) < 0
              ? 0
              : split(file, sample, candidate).stream()
                  .filter(row -> row.cells().size() > 1 && Numerals.isNumeral(row.lead()))
                  .count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    return best;
  }

  private static List<TableRow> split(Path file, String text, char separator) {
    List<TableRow> rows = new ArrayList<>();
    if (separator == ' ') {
      long[] line = {0};
      text.lines()
          .forEach(
              words ->
                  rows.add(
                      TableRow.of(
                          ++line[0],
                          WORD.matcher(words)
                              .results()
                              .map(word -> word.group(word.group(1) != null ? 1 : 2))
                              .toList(),
                          separator)));
    } else {
      long cells = 0;
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .trimWhitespacesAroundQuotes(true)
              .build(CsvRecordHandler.of(limits -> limits.maxFields(1 << 20)), text)) {
        cells += record.getFieldCount();
        TableReader.checkSize(file, cells);
        rows.add(TableRow.of(record.getStartingLineNumber(), record.getFields(), separator));
      }
    }
    rows.removeIf(row -> row.filled() == 0);
    return rows;
  }

  /** The separator that makes most headings of one line. */
  static char separator(String text, Predicate<String> isHeading) {
    return Stream.of(',', ';', '\t', '|', ' ')
        .max(
            Comparator.comparingLong(
                mark ->
                    text.lines()
                        .mapToLong(line -> headings(line, mark, isHeading))
                        .max()
                        .orElse(0)))
        .orElseThrow();
  }

  private static long headings(String line, char mark, Predicate<String> isHeading) {
    List<String> cells =
        mark == ' '
            ? WORD.matcher(line).results().map(MatchResult::group).toList()
            : List.of(line.split(Pattern.quote(String.valueOf(mark))));
    long count =
        cells.stream().map(cell -> cell.replace("\"", "").strip()).filter(isHeading).count();
    // Prose has spaces too, so they part only a line of nothing but headings.
    return mark == ' ' && count < cells.size() ? 0 : count;
  }
}
