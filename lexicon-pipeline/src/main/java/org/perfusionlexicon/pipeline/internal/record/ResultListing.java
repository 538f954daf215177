package org.perfusionlexicon.pipeline.internal.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.document.Json;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Result;
import org.perfusionlexicon.support.Digits;

/** A run's results as numbers to read, in the units that they leave in. */
public final class ResultListing {
  private static final int MOST_NUMBERS = 1_000_000;

  private ResultListing() {}

  /** A line for each result, and one for its grid. */
  public static String text(Outcome outcome) {
    List<String> lines = new ArrayList<>();
    outcome.results().forEach(result -> print(entry(result), lines));
    return String.join("\n", lines) + "\n";
  }

  /** An object for each result. */
  public static String json(Outcome outcome) {
    return Json.pretty(outcome.results().stream().map(ResultListing::entry).toList());
  }

  private static void print(Map<String, Object> entry, List<String> lines) {
    lines.add(
        entry.get("name")
            + " ("
            + entry.get("quantity")
            + ") = "
            + text(entry.get("value"), entry.get("unit")));
    if (entry.containsKey("grid")) {
      lines.add("  at " + text(entry.get("grid"), entry.get("grid_unit")));
    }
    if (entry.containsKey("curves")) {
      lines.add("  for " + entry.get("curves"));
    }
  }

  private static String text(@Nullable Object value, @Nullable Object unit) {
    String numbers =
        value instanceof List<?> items
            ? items.stream().map(item -> text(item, "")).collect(Collectors.joining(", ", "[", "]"))
            : value instanceof Double number
                ? Unit.ONE.formatNumber(Digits.rounded(number, 10))
                : String.valueOf(value);
    return Objects.equals(unit, "1") ? numbers : (numbers + " " + unit).strip();
  }

  private static Map<String, Object> entry(Result result) {
    Value value = result.value();
    Unit unit =
        value instanceof Samples samples
            ? samples.unit()
            : value instanceof Image image && result.labels().isEmpty()
                ? image.unit()
                : value instanceof Matrix matrix ? matrix.unit() : Unit.UNSTATED;
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", result.name());
    entry.put("quantity", result.quantity().toString());
    entry.put("value", plain(value, unit, result.labels()));
    entry.put("unit", unit.toString());
    (value instanceof Image image
            ? image.grid()
            : Optional.ofNullable(value instanceof Curve curve ? curve.grid() : null))
        .ifPresent(
            grid -> {
              entry.put("grid", numbers(grid.toArray(), grid.unit()));
              entry.put("grid_unit", grid.unit().toString());
            });
    if (value instanceof Image image && image.geometry().isTable()) {
      entry.put("curves", image.geometry().names());
    }
    return entry;
  }

  private static Object plain(Value value, Unit unit, List<String> labels) {
    if (value instanceof Scalar scalar) {
      return unit.fromCoherent(scalar.value());
    }
    if (value instanceof Samples samples) {
      return numbers(samples.toArray(), unit);
    }
    if (value instanceof Parameters named) {
      return named.values().stream().map(member -> plain(member, member.unit(), labels)).toList();
    }
    if (value instanceof Matrix matrix) {
      List<Double> all = numbers(matrix.toArray(), unit);
      return IntStream.range(0, matrix.rows())
          .mapToObj(row -> all.subList(row * matrix.columns(), (row + 1) * matrix.columns()))
          .toList();
    }
    if (!(value instanceof Image image)) {
      return value.toString();
    }
    if ((long) image.geometry().size() * image.frames() > MOST_NUMBERS) {
      throw new InputException(
          "the result has over "
              + MOST_NUMBERS
              + " numbers, too many to print. Put the process in a pipeline, and use 'lexicon"
              + " run'.");
    }
    List<Object> voxels = new ArrayList<>();
    image.scan(
        (voxel, row) ->
            voxels.add(
                row.length > 1
                    ? numbers(row, unit)
                    : labels.isEmpty() || Double.isNaN(row[0])
                        ? (Object) unit.fromCoherent(row[0])
                        : labels.get((int) row[0] - 1)));
    return voxels;
  }

  private static List<Double> numbers(double[] coherent, Unit unit) {
    return Arrays.stream(coherent).map(unit::fromCoherent).boxed().toList();
  }
}
