package org.perfusionlexicon.pipeline.internal.cohort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.TableRow;

/** Reads a cohort: a {@code subject} column, and a column for each name the pipeline takes. */
public final class CohortTable {
  /** The name of the table of all subjects' results, which no subject may have. */
  public static final String RESULTS = "cohort.csv";

  private static final Pattern SUBJECT = Pattern.compile("(?i)subject([ _]?id)?|participant_id|id");
  private static final Pattern HEADING = Pattern.compile("(.*?)\\s*[\\[(](.*)[\\])]");

  private final Path file;
  private final Storage storage;
  private final TableRow header;
  private final int nameColumn;

  private CohortTable(Path file, Storage storage, TableRow header, Set<String> names) {
    this.file = file;
    this.storage = storage;
    this.header = header;
    this.nameColumn =
        IntStream.range(0, header.cells().size())
            .filter(
                i ->
                    SUBJECT.matcher(header.cells().get(i)).matches()
                        && !names.contains(header.cells().get(i)))
            .findFirst()
            .orElse(-1);
  }

  /**
   * The subjects, in order.
   *
   * @param names the pipeline's inputs and steps
   */
  public static List<Subject> read(Path file, Set<String> names, Storage storage) {
    Predicate<String> isHeading =
        cell ->
            SUBJECT.matcher(cell).matches() || names.contains(cell.replaceFirst("[ .\\[(].*", ""));
    List<TableRow> table = storage.readRows(file, isHeading);
    if (table.size() < 2) {
      throw new InputException(
          file.toString(),
          "it has no header with subjects beneath it",
          "Head the columns 'subject' and the pipeline's names, and give each subject a row. In a"
              + " workbook, put the cohort on the first sheet");
    }
    CohortTable cohort = new CohortTable(file, storage, table.get(0), names);
    List<Subject> subjects = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(RESULTS, "report.html"));
    for (TableRow row : table.subList(1, table.size())) {
      try {
        Subject subject = cohort.subject(row, subjects.size() + 1);
        // Some file systems do not tell cases apart.
        if (!seen.add(subject.name().toLowerCase(Locale.ROOT))) {
          throw new InputException(
              subject.place().toString(),
              "the name '" + subject.name() + "' is taken",
              "Give each subject its own");
        }
        subjects.add(subject);
      } catch (InputException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
    return subjects;
  }

  private Subject subject(TableRow row, int number) {
    Place place = new Place(file.toString(), (int) row.line());
    String name =
        nameColumn < 0
            ? "subject-" + number
            : nameColumn < row.cells().size() ? row.cells().get(nameColumn) : "";
    if (!name.matches("[^./\\\\\\p{Cntrl}][^/\\\\\\p{Cntrl}]{0,99}")) {
      throw new InputException(
          place.toString(),
          "'" + name + "' cannot name a subject's folder",
          "Use up to 100 characters, with no slash and no leading dot");
    }
    Map<String, String> arguments = new LinkedHashMap<>();
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.cells().get(i);
      String heading = i < header.cells().size() ? header.cells().get(i) : "";
      if (i == nameColumn || cell.isEmpty()) {
        continue;
      }
      if (heading.isEmpty()) {
        throw new InputException(
            place.toString(),
            "'" + cell + "' stands in a column with no heading",
            "Head the column, or put quotes around a cell with commas");
      }
      Matcher withUnit = HEADING.matcher(heading);
      boolean hasUnit = withUnit.matches();
      if (arguments.put(
              hasUnit ? withUnit.group(1) : heading,
              value(cell, row.separator()) + (hasUnit ? " " + withUnit.group(2) : ""))
          != null) {
        throw new InputException(
            place.toString(), "'" + heading + "' heads two columns", "Keep one");
      }
    }
    return new Subject(name, place, arguments);
  }

  /** A number with its decimal point, or a file as seen from the table's folder. */
  private String value(String cell, char separator) {
    String text =
        separator != ',' && cell.matches("[+-]?\\d+,\\d+( .*)?")
            ? cell.replaceFirst(",", ".")
            : cell;
    // A subject's DICOM folder may well be named by a number, but so is a count of frames.
    if (Literals.isLiteral(text) || isWord(text) || text.startsWith("/")) {
      return text;
    }
    String beside = file.toAbsolutePath().getParent() + "/" + text;
    for (int end = beside.length();
        end > beside.length() - text.length();
        end = beside.lastIndexOf(' ', end - 1)) {
      if (storage.exists(beside.substring(0, end))) {
        return beside;
      }
    }
    return text;
  }

  /**
   * Whether a bare word is a setting, such as {@code fit}, rather than a folder that happens to be
   * so named.
   */
  private boolean isWord(String text) {
    return text.matches("(?i)fit|auto|none|yes|no");
  }
}
