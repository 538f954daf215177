package org.perfusionlexicon.io.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.TableRow;

/**
 * Reads a table of words and settings, such as a cohort, with the habits of a table of curves:
 * titles, comments, row numbers, a row of units, missing values and either decimal mark.
 */
public final class WordTable {
  private static final Pattern COMMENT_MARK = Pattern.compile("^# *");
  private static final Pattern REMARKS = Pattern.compile("(?i)#.*|notes?|remarks?|comments?");
  private static final Pattern UNIT_ENDING = Pattern.compile("(.+)[_/]([^_/]+)");

  private final Path file;
  private final Predicate<String> isHeading;

  private WordTable(Path file, Predicate<String> isHeading) {
    this.file = file;
    this.isHeading = isHeading;
  }

  /**
   * The header and the rows beneath it; none if no row is a header. A missing value and a remark
   * are empty cells, a number has a decimal point, and a unit follows its heading in square
   * brackets.
   */
  public static List<TableRow> read(Path file, boolean workbook, Predicate<String> isHeading)
      throws IOException {
    WordTable table = new WordTable(file, isHeading);
    return table.tidy(
        workbook
            ? Workbook.rows(file, table::isTable, new ArrayList<>())
            : DelimitedText.rows(
                file, text -> DelimitedText.separator(text, table::isHeadingCell)));
  }

  /** A sheet of notes is passed over. Any table is not, lest a later one be taken for it. */
  private boolean isTable(List<TableRow> sheet) {
    return sheet.stream().filter(row -> row.filled() > 1).count() > 1
        || sheet.stream().anyMatch(row -> shareOfHeadings(row) == 1);
  }

  private boolean isHeadingCell(String cell) {
    return isHeading.test(withUnit(COMMENT_MARK.matcher(cell).replaceFirst("")));
  }

  private double shareOfHeadings(TableRow row) {
    long headings = row.cells().stream().filter(this::isHeadingCell).count();
    long remarks =
        row.cells().stream().filter(cell -> !isHeadingCell(cell) && isPassedOver(cell)).count();
    return headings == 0 ? 0 : (double) (headings + remarks) / row.filled();
  }

  private static boolean isPassedOver(String heading) {
    return REMARKS.matcher(heading).matches() || heading.equals("Unnamed: 0");
  }

  private static boolean isComment(TableRow row) {
    return row.lead().startsWith("#") && !Numerals.isMissing(row.lead());
  }

  private List<TableRow> tidy(List<TableRow> rows) {
    // A title may hold a heading's word, and a comment an old header, so the likeliest row wins.
    boolean wide = rows.stream().anyMatch(row -> !isComment(row) && row.filled() > 1);
    Optional<TableRow> found =
        rows.stream()
            .filter(row -> shareOfHeadings(row) > 0 && (!wide || row.filled() > 1))
            .min(
                Comparator.comparingDouble((TableRow row) -> -shareOfHeadings(row))
                    .thenComparing(WordTable::isComment));
    if (found.isEmpty()) {
      return List.of();
    }
    List<TableRow> body =
        rows.stream()
            .filter(row -> row.line() > found.get().line())
            .filter(row -> !isComment(row) && !row.lead().matches("[-=_ ]{3,}"))
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> headings = headings(found.get(), body);
    if (!body.isEmpty() && isUnits(body.get(0))) {
      TableRow names = new TableRow(0, headings, ',');
      headings = Header.withUnits(names, body.remove(0)).cells();
    }
    List<Integer> unused = unusedColumns(headings, body);
    body.replaceAll(
        row -> edit(row, (column, cell) -> unused.contains(column) || isMissing(cell) ? "" : cell));
    body.removeIf(row -> row.filled() == 0);
    Numerals numerals = Numerals.of(file, body);
    body.replaceAll(row -> edit(row, (column, cell) -> plain(cell, numerals)));
    body.add(0, new TableRow(found.get().line(), headings, found.get().separator()));
    return body;
  }

  private List<String> headings(TableRow header, List<TableRow> body) {
    List<String> headings = new ArrayList<>(header.cells());
    if (isHeadingCell(headings.get(0))) {
      headings.set(0, COMMENT_MARK.matcher(headings.get(0)).replaceFirst(""));
    }
    headings.replaceAll(this::withUnit);
    // R's write.table gives its row numbers no cell in the header.
    if (!headings.get(0).isEmpty()
        && body.stream()
            .allMatch(
                row ->
                    row.cells().size() == headings.size() + 1
                        && !row.cell(headings.size()).isEmpty())
        && IntStream.range(0, body.size()).allMatch(i -> body.get(i).cell(0).equals("" + (i + 1)))
        && header.separator() == ' ') {
      headings.add(0, "");
    }
    return headings;
  }

  /** Moves a unit that ends a heading, as in {@code t1_ms}, into brackets. */
  private String withUnit(String heading) {
    Matcher ending = UNIT_ENDING.matcher(heading);
    return !isHeading.test(heading)
            && ending.matches()
            && isHeading.test(ending.group(1))
            && Heading.isUnit(ending.group(2))
        ? ending.group(1) + " [" + ending.group(2) + "]"
        : heading;
  }

  /** A subject has a name, so a row of units starts with an empty cell or with brackets. */
  private static boolean isUnits(TableRow row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .allMatch(
            cell -> {
              String bare = cell.replaceFirst("^[\\[(](.*)[\\])]$", "$1");
              return !Numerals.isNumeral(bare)
                  && Heading.isUnit(bare)
                  && (row.cell(0).isEmpty() || !bare.equals(cell));
            });
  }

  /** The columns of remarks, and the unnamed row numbers of pandas and R. */
  private static List<Integer> unusedColumns(List<String> headings, List<TableRow> body) {
    boolean numbered = body.stream().allMatch(row -> row.cell(0).matches("\\d+"));
    return IntStream.range(0, headings.size())
        .filter(
            i -> isPassedOver(headings.get(i)) || (i == 0 && numbered && headings.get(0).isEmpty()))
        .boxed()
        .toList();
  }

  /** Here "none" is a setting, and a dot is a folder. */
  private static boolean isMissing(String cell) {
    return Numerals.isMissing(cell) && !cell.matches("(?i)none|\\.");
  }

  /** A number without its local marks. Plain ones stay as typed, since they may name a subject. */
  private static String plain(String cell, Numerals numerals) {
    OptionalDouble number =
        Numerals.isNumeral(cell) ? numerals.parse(cell) : OptionalDouble.empty();
    if (number.isEmpty()
        || (cell.matches("[+-]?\\d+(\\.\\d*)?")
            && Double.parseDouble(cell) == number.getAsDouble())) {
      return cell;
    }
    return Unit.ONE.formatNumber(number.getAsDouble());
  }

  private static TableRow edit(TableRow row, BiFunction<Integer, String, String> change) {
    return new TableRow(
        row.line(),
        IntStream.range(0, row.cells().size()).mapToObj(i -> change.apply(i, row.cell(i))).toList(),
        row.separator());
  }
}
