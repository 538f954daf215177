package org.perfusionlexicon.pipeline.internal.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.Digits;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.TableRow;

/**
 * A cohort's {@code report.html}. It is made from what the subjects' runs left on disk, since they
 * may have run at other times and on other machines.
 */
public final class CohortReport {
  /** The page has this name in the cohort's folder. */
  public static final String FILE = Report.FILE;

  private static final List<String> SCRIPTS = List.of("dom", "plot", "verdict", "cohort");
  private static final List<String> COLUMNS =
      List.of("region", "result", "unit", "n", "median", "q1", "q3");
  private static final int MOST_REGIONS = 40;
  private static final int MOST_POINTS = 400;

  private final Storage storage;
  private final Path folder;
  private final List<Object> subjects = new ArrayList<>();

  /** Starts a report of the cohort in this folder, with no subject yet. */
  public CohortReport(Storage storage, Path folder) {
    this.storage = storage;
    this.folder = folder;
  }

  /**
   * Adds a subject.
   *
   * @param rows the file of its rows of {@code cohort.csv}
   * @param done whether it has results; if not, its folder may hold those of an earlier run
   */
  public void add(String name, Path rows, boolean done, List<Map<String, String>> checks) {
    List<TableRow> table = storage.readRows(rows, COLUMNS::contains);
    List<String> header = table.get(0).cells();
    Path results = folder.resolve(name);
    Map<String, Object> subject =
        Plain.object(
            "name",
            name,
            "status",
            table.get(1).cell(header.indexOf("status")),
            "checks",
            checks,
            "linked",
            done && Files.exists(results.resolve(FILE)),
            "rows",
            statistics(header, table.subList(1, table.size())));
    if (done) {
      aif(results.resolve("aif.csv")).ifPresent(curve -> subject.put("aif", curve));
    }
    subjects.add(subject);
  }

  private static List<Object> statistics(List<String> header, List<TableRow> rows) {
    Set<String> regions = new HashSet<>();
    List<Object> statistics = new ArrayList<>();
    for (TableRow row : rows) {
      String region = row.cell(header.indexOf("region"));
      if (regions.add(region) && regions.size() > MOST_REGIONS) {
        break;
      }
      if (!region.isEmpty()) {
        statistics.add(COLUMNS.stream().map(header::indexOf).map(row::cell).toList());
      }
    }
    return statistics;
  }

  private Optional<Map<String, Object>> aif(Path file) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Image table = storage.read(file.toString(), List.of()).image();
    return table
        .grid()
        .filter(times -> table.geometry().size() == 1)
        .map(times -> thinned(table.read(0)[0], times, table.unit()));
  }

  /** Keeps the highest point of each few, so that the peak of a finely sampled AIF stays. */
  private static Map<String, Object> thinned(double[] values, Vector times, Unit unit) {
    int stride = (values.length + MOST_POINTS - 1) / MOST_POINTS;
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (int start = 0; start < values.length; start += stride) {
      int highest =
          start
              + Vectors.peak(
                  Arrays.copyOfRange(values, start, Math.min(values.length, start + stride)));
      x.add(Digits.rounded(times.get(highest), 5));
      y.add(
          Double.isFinite(values[highest])
              ? Digits.rounded(unit.fromCoherent(values[highest]), 4)
              : Double.NaN);
    }
    return Plain.object("unit", Plain.unit(unit), "x", x, "y", y);
  }

  /** Writes the page. */
  public void write() throws IOException {
    Map<String, Object> data =
        Plain.object(
            "version",
            Product.VERSION,
            "columns",
            COLUMNS,
            "mostRegions",
            MOST_REGIONS,
            "subjects",
            subjects);
    try (OutputStream page =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve(FILE)))) {
      HtmlPage.write(data, SCRIPTS, page);
    }
  }
}
