package org.perfusionlexicon.io.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.support.TableRow;

/** The cells of an Excel workbook's first table. A formula gives its saved result. */
public final class Workbook {
  private static final long MOST_BYTES = 1L << 30;
  private static final Pattern FORMAT_TEXT =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]{3,}]|(?i)general");

  private Workbook() {}

  /** The rows that hold something, all of one length. Adds to the warnings. */
  public static List<TableRow> rows(Path file, List<String> warnings) throws IOException {
    return rows(
        file,
        sheet -> sheet.stream().filter(row -> Numerals.isNumeral(row.lead())).count() > 1,
        warnings);
  }

  /** The rows of the first visible sheet that holds a table of the kind that is wanted. */
  static List<TableRow> rows(Path file, Predicate<List<TableRow>> isTable, List<String> warnings)
      throws IOException {
    checkSize(file);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .toList();
      for (Sheet sheet : sheets) {
        List<TableRow> rows = rows(file, sheet);
        if (isTable.test(rows) || sheets.size() == 1) {
          if (sheets.size() > 1) {
            warnings.add(
                file
                    + ": of its "
                    + sheets.size()
                    + " sheets, only "
                    + Faults.quote(sheet.getName())
                    + " is read.");
          }
          return rows;
        }
      }
      return List.of();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          file + ": it is not a readable Excel workbook. Save it again as .xlsx or .csv.", e);
    }
  }

  /** Inflates every part once, since the sizes that an archive states may be false. */
  private static void checkSize(Path file) throws IOException {
    long left = MOST_BYTES;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream stream = zip.getInputStream(entry)) {
          left -= stream.skip(left);
        }
        if (left == 0) {
          throw new InputException(
              file.toString(),
              "it decompresses to over 1 GiB, the limit for a table",
              "Save the curves as a NIfTI image");
        }
      }
    }
  }

  private static List<TableRow> rows(Path file, Sheet sheet) throws IOException {
    List<TableRow> rows = new ArrayList<>();
    int[] width = {0};
    try (Stream<org.dhatim.fastexcel.reader.Row> stored = sheet.openStream()) {
      stored.forEach(
          cells -> {
            TableRow row =
                TableRow.of(
                    cells.getRowNum(),
                    IntStream.range(0, cells.getCellCount())
                        .mapToObj(
                            i -> cells.getOptionalCell(i).map(cell -> text(file, cell)).orElse(""))
                        .toList(),
                    ',');
            if (row.filled() > 0) {
              rows.add(row);
              width[0] = Math.max(width[0], row.cells().size());
              TableReader.checkSize(file, (long) width[0] * rows.size());
            }
          });
    }
    return rows.stream()
        .map(
            row ->
                new TableRow(
                    row.line(), IntStream.range(0, width[0]).mapToObj(row::cell).toList(), ','))
        .toList();
  }

  private static String text(Path file, Cell cell) {
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      throw new InputException(
          file + ", cell " + cell.getAddress(),
          "its formula has no saved result",
          "Open the workbook in a spreadsheet program and save it");
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getText();
    }
    // A time of day is stored in days and a percentage as a fraction: neither is the number shown.
    String format =
        FORMAT_TEXT
            .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
            .replaceAll("");
    if (format.matches("(?is).*[hmsdy].*")) {
      return "a date or time of day";
    }
    return format.contains("%")
        ? Faults.number(100 * number.doubleValue()) + "%"
        : Unit.ONE.formatNumber(number.doubleValue());
  }
}
