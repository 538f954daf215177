package org.perfusionlexicon.io.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.support.TableRow;

/** Makes curves of a table's cells. The first column is the grid, unless it is the only one. */
public final class TableReader {
  private static final Pattern TIME =
      Pattern.compile("(?:t|(?i:times?))(?:[ _/]*[\\[(]?(?:s|sec|ms|min)[\\])]?)?");

  private final Path file;
  private final TableRow header;
  private final List<TableRow> body;
  private final List<String> warnings;
  private final Numerals numerals;

  private TableReader(Path file, Header found, List<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    header = found.row();
    body = found.body();
    numerals = Numerals.of(file, body);
  }

  /** Reads the curves, adding to the warnings. */
  public static Image read(Path file, List<TableRow> rows, List<String> warnings) {
    return new TableReader(file, Header.find(file, rows), warnings).read();
  }

  static void checkSize(Path file, long cells) {
    if (cells > Limits.TABLE_CELLS) {
      throw new InputException(
          file.toString(),
          "it has over " + Limits.TABLE_CELLS + " cells, the limit for a table",
          "Save the curves as a NIfTI image");
    }
  }

  private Image read() {
    List<Integer> columns = columns();
    checkSize(file, (long) columns.size() * body.size());
    checkTimeComesFirst(columns);
    List<Integer> curves = columns.size() == 1 ? columns : columns.subList(1, columns.size());
    List<Heading> headings = headings(curves);
    if (columns.size() == 1) {
      headings = List.of(headings.get(0).asGrid());
    }
    Unit unit = commonUnit(headings);
    double[][] values = new double[curves.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Arrays.stream(numbers(curves.get(i))).map(headings.get(i).unit()::toCoherent).toArray();
    }
    Image image =
        new Image(
            Geometry.ofTable(names(headings, curves)),
            body.size(),
            unit,
            voxels ->
                Arrays.stream(voxels).mapToObj(v -> values[v].clone()).toArray(double[][]::new));
    return columns.size() == 1 ? image : image.withGrid(grid(columns.get(0)));
  }

  /** The columns in use, once every row is known to have them. */
  private List<Integer> columns() {
    BitSet used = new BitSet();
    Stream.concat(Stream.of(header), body.stream())
        .forEach(
            row ->
                IntStream.range(0, row.cells().size())
                    .filter(i -> !row.cell(i).isEmpty())
                    .forEach(used::set));
    if (header.cells().isEmpty()) {
      warnings.add(file + ": the table has no header, so its columns have no names or units.");
    }
    for (TableRow row : body) {
      boolean tooLong =
          !header.cells().isEmpty()
              && row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty());
      if (tooLong) {
        throw new InputException(
            place(row),
            "it has "
                + row.cells().size()
                + " cells but the header, on line "
                + header.line()
                + ", has "
                + header.cells().size(),
            "Give each column a heading; with decimal commas, put semicolons between the cells");
      }
    }
    for (TableRow row : body) {
      if (row.cells().size() < used.length()) {
        throw new InputException(
            place(row),
            "it has "
                + row.cells().size()
                + " of the table's "
                + used.length()
                + " cells (it starts "
                + Faults.quote(row.lead())
                + ")",
            "Complete the row or remove it; a missing value is an empty cell");
      }
    }
    List<Integer> columns = new ArrayList<>();
    for (int column : used.stream().toArray()) {
      if (!columns.isEmpty() && isRemarks(column)) {
        warnings.add(file + ": column " + (column + 1) + " holds only words, so it is left out.");
      } else {
        columns.add(column);
      }
    }
    if (columns.size() == 1 && used.cardinality() > 1) {
      throw new InputException(
          place(body.get(0)),
          "only the first column holds numbers",
          "Put a curve in each other column, with its unit in the header");
    }
    if (columns.size() > 2 && isRowNumbers(columns.get(0))) {
      warnings.add(
          file + ": the first column only numbers the rows, so the second is taken as the grid.");
      return columns.subList(1, columns.size());
    }
    return columns;
  }

  private boolean isRemarks(int column) {
    return body.stream()
            .map(row -> row.cell(column))
            .allMatch(cell -> cell.chars().noneMatch(Character::isDigit) && !cell.startsWith("#"))
        && body.stream().anyMatch(row -> numerals.parse(row.cell(column)).isEmpty());
  }

  /** A table sorted by its headings has its times among the curves. */
  private void checkTimeComesFirst(List<Integer> columns) {
    int time =
        IntStream.range(0, columns.size())
            .filter(i -> TIME.matcher(header.cell(columns.get(i))).matches())
            .findFirst()
            .orElse(0);
    if (time > 0) {
      throw new InputException(
          place(header),
          "the first column, "
              + Faults.quote(header.cell(columns.get(0)))
              + ", is the grid, but "
              + Faults.quote(header.cell(columns.get(time)))
              + " comes later",
          "Put the times first, or rename that column if it is a curve");
    }
  }

  /** The unnamed index that pandas and R put first. */
  private boolean isRowNumbers(int column) {
    if (header.cells().isEmpty() || !header.cell(column).matches("|Unnamed: 0")) {
      return false;
    }
    double[] numbers = numbers(column);
    return (numbers[0] == 0 || numbers[0] == 1)
        && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
  }

  private Heading heading(int column) {
    try {
      return Heading.parse(header.cell(column));
    } catch (InputException e) {
      throw new InputException(
          place(header) + ", heading " + Faults.quote(header.cell(column)) + ": " + e.getMessage(),
          e);
    }
  }

  private List<Heading> headings(List<Integer> curves) {
    List<Heading> headings = curves.stream().map(this::heading).toList();
    List<Heading> suffixed = headings.stream().map(Heading::asConcentration).toList();
    if (suffixed.stream().allMatch(heading -> heading.unit().isStated())) {
      return suffixed;
    }
    suffixed.stream()
        .filter(heading -> !headings.get(0).unit().isStated() && heading.unit().toCoherent(1) != 1)
        .findFirst()
        .ifPresent(heading -> commonUnit(suffixed));
    return headings;
  }

  private Unit commonUnit(List<Heading> headings) {
    Heading first =
        headings.stream()
            .filter(heading -> heading.unit().isStated())
            .findFirst()
            .orElse(headings.get(0));
    for (Heading other : headings) {
      boolean agrees =
          other.unit().isStated()
              ? other.unit().fits(first.unit())
              : headings.size() == 1 || first.unit().isPlain();
      if (!agrees) {
        throw new InputException(
            place(header),
            Faults.quote(first.name())
                + " is in "
                + first.unit()
                + " but "
                + Faults.quote(other.name())
                + (other.unit().isStated() ? " is in " + other.unit() : " has no unit"),
            "Give every curve its unit in square brackets, and keep different quantities in"
                + " different tables");
      }
    }
    return first.unit();
  }

  private List<String> names(List<Heading> headings, List<Integer> columns) {
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < headings.size(); i++) {
      String column = "column " + (columns.get(i) + 1);
      String name = headings.get(i).name().isEmpty() ? column : headings.get(i).name();
      while (!names.add(name)) {
        warnings.add(
            place(header)
                + ": two curves are named "
                + Faults.quote(name)
                + ". The later one has '("
                + column
                + ")' added.");
        name += " (" + column + ")";
      }
    }
    return List.copyOf(names);
  }

  private Vector grid(int column) {
    double[] points = numbers(column);
    for (int i = 0; i < points.length; i++) {
      if (!Double.isFinite(points[i])) {
        throw new InputException(
            place(body.get(i)),
            "the first column, which is the grid, has no number here",
            "Fill it in or remove the row");
      }
    }
    return Vector.of(points, heading(column).asGrid().unit());
  }

  private double[] numbers(int column) {
    return body.stream()
        .mapToDouble(
            row ->
                numerals
                    .parse(row.cell(column))
                    .orElseThrow(
                        () ->
                            new InputException(
                                place(row) + ", column " + (column + 1),
                                Faults.quote(row.cell(column)) + " is not a number",
                                "Below the header write only numbers, with units in the header; a"
                                    + " missing value is an empty cell")))
        .toArray();
  }

  private String place(TableRow row) {
    return file + ", line " + row.line();
  }
}
