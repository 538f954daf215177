package org.perfusionlexicon.io.internal.table;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.support.TableRow;

/**
 * Reads a table's numbers, whose decimal mark may be a point or a comma. The table as a whole must
 * show which: 0,5 or 1.25 settles it, while 1,250 could be either.
 */
final class Numerals {
  private static final Pattern NUMERAL =
      Pattern.compile("[+\\-−–]?[.,]?\\d[\\d.,'’ ]*(?:[eEdD][+\\-−]?\\d+)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[+-]?nan|#?n/?a|#nv|null|none|[-–—.]");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+\\-−–]?[1-9]\\d{0,2}([.,'’ ])\\d{3}(?:\\1\\d{3}){0,5}");

  private final char decimal;

  private Numerals(char decimal) {
    this.decimal = decimal;
  }

  static boolean isNumeral(String cell) {
    return NUMERAL.matcher(cell).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Finds the decimal mark that the rows use. */
  static Numerals of(Path file, List<TableRow> rows) {
    Map<Character, String> proofs = new HashMap<>();
    String doubtful = null;
    for (TableRow row : rows) {
      for (String cell : row.cells()) {
        int at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (at < 0 || proofs.containsKey(cell.charAt(at)) || !isNumeral(cell)) {
          continue;
        }
        String where = Faults.quote(cell) + " on line " + row.line();
        if (!GROUPED.matcher(cell).matches()) {
          proofs.put(cell.charAt(at), where);
        } else if (doubtful == null && (cell.charAt(at) == ',' || row.separator() == ';')) {
          doubtful = where;
        }
      }
    }
    if (proofs.size() > 1) {
      throw new InputException(
          file.toString(),
          "it has both decimal points ("
              + proofs.get('.')
              + ") and decimal commas ("
              + proofs.get(',')
              + ")",
          "Use one decimal mark throughout");
    }
    if (proofs.isEmpty() && doubtful != null) {
      throw new InputException(
          file.toString(),
          "the mark in " + doubtful + " could be a decimal mark or a thousands separator",
          "Save the table with commas between cells, decimal points and no thousands separators");
    }
    return new Numerals(proofs.containsKey(',') ? ',' : '.');
  }

  /** A cell's number, which is NaN for a missing one; empty if the cell is no number. */
  OptionalDouble parse(String cell) {
    if (!isNumeral(cell)) {
      if (INFINITE.matcher(cell).matches()) {
        return OptionalDouble.of(
            cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
      }
      return isMissing(cell) ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
    }
    int mark = cell.indexOf(decimal);
    String whole = mark < 0 ? cell : cell.substring(0, mark);
    if (whole.length() > 4 && GROUPED.matcher(whole).matches()) {
      whole = whole.replaceAll("[.,'’ ]", "");
    } else if (decimal == ',' && whole.indexOf('.') >= 0) {
      return OptionalDouble.empty();
    }
    String plain = mark < 0 ? whole : whole + '.' + cell.substring(mark + 1);
    try {
      return OptionalDouble.of(
          Double.parseDouble(
              plain.replace('−', '-').replace('–', '-').replace('d', 'e').replace('D', 'e')));
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }
}
