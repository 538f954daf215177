package org.perfusionlexicon.support;

import java.util.List;
import java.util.regex.Pattern;

/** A row of a table that is not empty, with its line in the file and its trimmed cells. */
public record TableRow(long line, List<String> cells, char separator) {
  private static final Pattern PADDING = Pattern.compile("[\\p{Z}\\t\\n]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1a]");

  public static TableRow of(long line, List<String> cells, char separator) {
    return new TableRow(line, cells.stream().map(TableRow::trim).toList(), separator);
  }

  private static String trim(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < ' ' || cell.charAt(i) > '~') {
        return PADDING.matcher(INVISIBLE.matcher(cell).replaceAll("")).replaceAll(" ").strip();
      }
    }
    return cell.strip();
  }

  /** A cell; empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells that hold something. */
  public int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The first cell that holds something. */
  public String lead() {
    return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }
}
