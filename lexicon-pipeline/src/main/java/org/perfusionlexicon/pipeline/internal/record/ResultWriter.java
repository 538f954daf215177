package org.perfusionlexicon.pipeline.internal.record;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.run.Jobs;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Result;
import org.perfusionlexicon.support.Storage;

/** Writes results as maps with sidecars, or as tables. */
public final class ResultWriter {
  private final Storage storage;
  private final Path folder;

  /** Takes the folder to write into. */
  public ResultWriter(Storage storage, Path folder) {
    this.storage = storage;
    this.folder = folder;
  }

  /** Writes every result, and the status. */
  public void write(Outcome outcome, Jobs jobs) {
    List<Runnable> maps = new ArrayList<>();
    List<Result> columns = new ArrayList<>();
    List<Result> summary = new ArrayList<>();
    for (Result result : outcome.results()) {
      Value value = result.value();
      if (value instanceof Image image && !image.geometry().isTable()) {
        Map<String, Object> sidecar = sidecar(result);
        sidecar.putAll(InheritedSettings.of(result, outcome.plan()));
        maps.add(() -> writeMap(result.name(), image, sidecar));
      } else if (value instanceof Image image && image.frames() == 1 && image.grid().isEmpty()) {
        columns.add(result);
      } else if (value instanceof Scalar || value instanceof Text || value instanceof Parameters) {
        summary.add(result);
      } else {
        writeRows(result);
      }
    }
    Optional<Image> status = outcome.status();
    if (status.isPresent() && status.get().geometry().isTable()) {
      writeColumns(columns, status.get());
    } else if (status.isPresent()) {
      Map<String, String> meanings = new LinkedHashMap<>();
      Arrays.stream(Status.values())
          .forEach(one -> meanings.put(String.valueOf(one.code()), one.reason()));
      Map<String, Object> sidecar =
          new TreeMap<>(
              Map.of(
                  "Description",
                  "0 is good; 1 to 100 have no results; above 100 the results stand, with a"
                      + " warning",
                  "Levels",
                  meanings));
      maps.add(() -> writeMap("status", status.get(), sidecar));
    }
    if (status.isEmpty() || !summary.isEmpty()) {
      writeSummary(summary, status.isEmpty());
    }
    jobs.runAll(maps);
  }

  private void writeMap(String name, Image image, Map<String, Object> sidecar) {
    storage.writeImage(folder.resolve(name + ".nii.gz"), image, sidecar);
  }

  private static Map<String, Object> sidecar(Result result) {
    Map<String, Object> sidecar = new LinkedHashMap<>();
    sidecar.put("Quantity", result.quantity().toString());
    sidecar.put("Name", result.quantity().name());
    if (!result.output().note().isEmpty()) {
      sidecar.put("Note", result.output().note());
    }
    Map<String, String> levels = new LinkedHashMap<>();
    result.labels().forEach(label -> levels.put(String.valueOf(levels.size() + 1), label));
    if (!levels.isEmpty()) {
      sidecar.put("Levels", levels);
    }
    return sidecar;
  }

  /** A column's heading: {@code NAME [unit]}. */
  public static String heading(String name, Unit unit) {
    return unit.isStated() ? name + " [" + unit + "]" : name;
  }

  private void writeColumns(List<Result> columns, Image status) {
    List<String> header = new ArrayList<>(List.of("curve"));
    List<List<Object>> rows =
        status.geometry().names().stream()
            .<List<Object>>map(name -> new ArrayList<>(List.of(name)))
            .toList();
    for (Result result : columns) {
      Image image = (Image) result.value();
      List<String> labels = result.labels();
      header.add(labels.isEmpty() ? heading(result.name(), image.unit()) : result.name());
      image.scan(
          (row, values) ->
              rows.get(row)
                  .add(
                      labels.isEmpty()
                          ? (Object) image.unit().fromCoherent(values[0])
                          : Double.isNaN(values[0]) ? "" : labels.get((int) values[0] - 1)));
    }
    header.add("status");
    status.scan((row, code) -> rows.get(row).add(Outcome.statusOf(code[0]).reason()));
    storage.writeTable(folder.resolve("results.csv"), header, rows);
  }

  /** Single values. Where nothing varies by curve, they are the one row of {@code results.csv}. */
  private void writeSummary(List<Result> results, boolean alone) {
    Map<String, Object> cells = new LinkedHashMap<>();
    BiConsumer<String, Scalar> put =
        (name, number) ->
            cells.put(heading(name, number.unit()), number.unit().fromCoherent(number.value()));
    if (alone) {
      cells.put("curve", "all");
    }
    for (Result result : results) {
      if (result.value() instanceof Scalar number) {
        put.accept(result.name(), number);
      } else if (result.value() instanceof Parameters named) {
        named.names().forEach(name -> put.accept(name, named.find(name).orElseThrow()));
      } else {
        cells.put(result.name(), result.value().toString());
      }
    }
    if (alone) {
      cells.put("status", Status.OK.reason());
    }
    storage.writeTable(
        folder.resolve(alone ? "results.csv" : "summary.csv"),
        List.copyOf(cells.keySet()),
        List.of(List.copyOf(cells.values())));
  }

  /** Curves, a list or a matrix, as a table that can be read back. */
  private void writeRows(Result result) {
    Image table = asTable(result);
    Unit unit = table.grid().map(Vector::unit).orElse(Unit.UNSTATED);
    writeTable(result.name(), table, isTime(unit) ? Unit.SECOND : unit);
  }

  private static boolean isTime(Unit unit) {
    return unit.isStated() && unit.fits(Unit.SECOND);
  }

  /** Writes a table's curves after their grid, in a file that can be read back. */
  void writeTable(String file, Image table, Unit gridUnit) {
    Vector grid =
        table
            .grid()
            .orElseGet(
                () ->
                    Vector.of(IntStream.rangeClosed(1, table.frames()).asDoubleStream().toArray()));
    boolean timed = isTime(gridUnit);
    List<String> header =
        new ArrayList<>(
            List.of(heading(timed ? "t" : table.grid().isPresent() ? "x" : "index", gridUnit)));
    table.geometry().names().forEach(name -> header.add(heading(name, table.unit())));
    List<List<Object>> rows =
        Arrays.stream(grid.toArray())
            .<List<Object>>mapToObj(x -> new ArrayList<>(List.of(gridUnit.fromCoherent(x))))
            .toList();
    table.scan(
        (column, values) -> {
          for (int i = 0; i < values.length; i++) {
            rows.get(i).add(table.unit().fromCoherent(values[i]));
          }
        });
    storage.writeTable(folder.resolve(file + ".csv"), header, rows);
  }

  private static Image asTable(Result result) {
    if (result.value() instanceof Image image) {
      return image;
    }
    if (result.value() instanceof Matrix matrix) {
      Geometry columns =
          Geometry.ofTable(
              IntStream.rangeClosed(1, matrix.columns()).mapToObj(j -> result.name() + j).toList());
      return new Image(
          columns,
          matrix.rows(),
          matrix.unit(),
          picked ->
              Arrays.stream(picked)
                  .mapToObj(
                      j ->
                          IntStream.range(0, matrix.rows())
                              .mapToDouble(i -> matrix.get(i, j))
                              .toArray())
                  .toArray(double[][]::new));
    }
    Samples samples = (Samples) result.value();
    Image one =
        new Image(
            Geometry.ofTable(
                List.of(
                    result.name()
                        + (result.quantity().compartment().equals("a,p") ? " in plasma" : ""))),
            samples.size(),
            samples.unit(),
            picked -> new double[][] {samples.toArray()});
    return samples instanceof Curve curve ? one.withGrid(curve.grid()) : one;
  }
}
