package org.perfusionlexicon.io.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.support.TableRow;

/**
 * Finds a table's header among the titles and notes above its numbers.
 *
 * @param row the header, with a row of units beneath it joined in; no cells if there is none
 * @param body the rows of numbers
 */
record Header(TableRow row, List<TableRow> body) {
  static Header find(Path file, List<TableRow> rows) {
    int widest =
        rows.stream()
            .filter(Header::isData)
            .mapToInt(TableRow::filled)
            .max()
            .orElseThrow(
                () ->
                    new InputException(
                        file.toString(),
                        "it has no rows that start with a number",
                        "Put the times in the first column, as numbers, and a curve in each other"
                            + " column"));
    int start = 0;
    while (!isData(rows.get(start)) || isTitle(rows, start, widest)) {
      start++;
    }
    List<TableRow> body =
        rows.subList(start, rows.size()).stream()
            .filter(row -> !row.lead().startsWith("#"))
            .toList();
    List<TableRow> above =
        rows.subList(0, start).stream().filter(row -> !row.lead().matches("[-=_ ]{3,}")).toList();
    if (above.stream().anyMatch(row -> !isRemark(row, widest))) {
      above = above.stream().filter(row -> !isRemark(row, widest)).toList();
    }
    if (above.isEmpty() || isRemark(above.get(above.size() - 1), widest)) {
      return new Header(new TableRow(0, List.of(), ','), body);
    }
    TableRow last = above.get(above.size() - 1);
    TableRow before = above.size() > 1 ? above.get(above.size() - 2) : null;
    if (before != null && before.filled() >= Math.max(widest, last.filled())) {
      if (last.cells().stream()
          .allMatch(
              cell ->
                  cell.isEmpty()
                      || cell.matches("[\\[(].*[\\])]")
                      || (!Numerals.isNumeral(cell) && Heading.isUnit(cell)))) {
        return new Header(withUnits(before, last), body);
      }
      if (widest > 1
          && last.cells().stream()
              .skip(1)
              .allMatch(cell -> Numerals.isNumeral(cell) || Numerals.isMissing(cell))) {
        throw new InputException(
            file + ", line " + last.line(),
            Faults.quote(last.cell(0)) + " is not a number",
            "Start each row below the header with its time, as a number");
      }
    }
    List<String> cells = new ArrayList<>(last.cells());
    cells.set(0, cells.get(0).replaceFirst("^[#%] *", ""));
    return new Header(new TableRow(last.line(), cells, last.separator()), body);
  }

  private static boolean isData(TableRow row) {
    return Numerals.isNumeral(row.lead());
  }

  /** A lone number, such as a year, with text beneath it. */
  private static boolean isTitle(List<TableRow> rows, int index, int widest) {
    return widest > 1
        && rows.get(index).filled() == 1
        && index + 1 < rows.size()
        && !isData(rows.get(index + 1));
  }

  /** A comment that is too short to be a header, which NumPy also writes after a #. */
  private static boolean isRemark(TableRow row, int widest) {
    return row.lead().startsWith("#") && row.filled() < widest;
  }

  static TableRow withUnits(TableRow names, TableRow units) {
    return new TableRow(
        names.line(),
        IntStream.range(0, names.cells().size())
            .mapToObj(
                i ->
                    units.cell(i).isEmpty()
                        ? names.cell(i)
                        : names.cell(i)
                            + " ["
                            + units.cell(i).replaceFirst("^[\\[(](.*)[\\])]$", "$1")
                            + "]")
            .toList(),
        names.separator());
  }
}
