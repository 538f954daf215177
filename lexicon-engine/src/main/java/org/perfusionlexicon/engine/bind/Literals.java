package org.perfusionlexicon.engine.bind;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Problem;
import org.perfusionlexicon.support.Refusal;

/** Turns what a user types into values: {@code 5 ms}, {@code [1, 2] s}, {@code {ve: 20 %}}. */
public final class Literals {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?|[+-]?\\.?(?i:inf(?:inity)?)\\b|\\.?(?i:nan)\\b)\\s*(.*)");
  private static final Pattern ROW = Pattern.compile("\\[([^\\[\\]]*)]");

  private Literals() {}

  /** Whether the text reads as a number or a list, rather than as a file or a code. */
  public static boolean isLiteral(String text) {
    try {
      parse(text);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** The value as text or a map of texts, which {@link #parse} reads back to the same bits. */
  public static Object write(Value value) {
    if (value instanceof Curve curve) {
      return new TreeMap<>(Map.of("data", write(curve.data()), "grid", write(curve.grid())));
    }
    if (value instanceof Parameters named) {
      Map<String, Object> members = new LinkedHashMap<>();
      named.names().forEach(name -> members.put(name, write(named.find(name).orElseThrow())));
      return members;
    }
    if (value instanceof Mask mask) {
      return write(mask.toImage());
    }
    if (value instanceof Image image) {
      double[][] rows = image.read(IntStream.range(0, image.geometry().size()).toArray());
      Vector all =
          Vector.adopt(Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), image.unit());
      return write(
          image
              .grid()
              .filter(grid -> rows.length == 1)
              .<Value>map(grid -> new Curve(all, grid))
              .orElse(all));
    }
    if (value instanceof Samples samples
        && !Arrays.equals(samples.toArray(), ((Samples) parse(samples.toString())).toArray())) {
      return samples
          .withUnit(
              samples.unit().fits(Unit.ONE) ? Unit.parse("fraction") : samples.unit().coherent())
          .toString();
    }
    return value.toString();
  }

  /** Reads a number, a list, a list of lists, a curve's two halves or named numbers. */
  public static Value parse(Object typed) {
    if (typed instanceof Value value) {
      return value;
    }
    if (typed instanceof Number number) {
      return Scalar.of(number.doubleValue());
    }
    if (typed instanceof double[] numbers) {
      return Vector.of(numbers);
    }
    if (typed instanceof List<?> items) {
      return list(items, Unit.UNSTATED);
    }
    if (typed instanceof Map<?, ?> entries) {
      return map(entries);
    }
    String text = typed.toString().strip();
    int end = text.lastIndexOf(']');
    if (text.startsWith("[") && end > 0) {
      String inner = text.substring(1, end).strip();
      List<?> items =
          inner.startsWith("[")
              ? ROW.matcher(inner).results().map(row -> cells(row.group(1))).toList()
              : cells(inner);
      return list(items, Unit.parse(text.substring(end + 1)));
    }
    Matcher match = NUMBER.matcher(text);
    if (!match.matches() || match.group(2).matches(",\\d.*")) {
      throw new InputException(
          "'"
              + text
              + "' is not a number, nor a file that exists. Check the path, or write a number like"
              + " 1.5 or \"5 ms\", with a decimal point.");
    }
    return Scalar.of(number(match.group(1)), unit(match.group(2)));
  }

  private static Unit unit(String text) {
    try {
      return Unit.parse(text);
    } catch (InputException e) {
      throw new Refusal(Problem.Rule.WRONG_UNIT, String.valueOf(e.getMessage()));
    }
  }

  private static double number(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.contains("inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return lower.contains("nan") ? Double.NaN : Double.parseDouble(text);
  }

  private static List<String> cells(String text) {
    return text.isBlank() ? List.of() : List.of(text.split(",", -1));
  }

  private static Value list(List<?> items, Unit common) {
    if (items.isEmpty()) {
      throw new InputException("the list is empty. Give at least one number.");
    }
    List<Value> values =
        items.stream()
            .map(
                item ->
                    item instanceof List<?> row ? list(row, common) : stated(parse(item), common))
            .toList();
    boolean rows = values.get(0) instanceof Vector;
    if (!values.stream().allMatch((rows ? Vector.class : Scalar.class)::isInstance)) {
      throw new InputException(
          "the list mixes numbers with other things. Give numbers only, or rows of them.");
    }
    List<Samples> parts = values.stream().map(Samples.class::cast).toList();
    Unit unit = parts.get(0).unit();
    if (!parts.stream()
        .allMatch(part -> part.unit().fits(unit) && part.unit().isStated() == unit.isStated())) {
      throw new Refusal(
          Problem.Rule.WRONG_UNIT,
          "the list's numbers differ in unit. Put one unit after the list, as in \"[2, 10] deg\".");
    }
    int columns = parts.get(0).size();
    if (!parts.stream().allMatch(part -> part.size() == columns)) {
      throw new InputException("the rows differ in length. Give each " + columns + " numbers.");
    }
    double[] all = parts.stream().flatMapToDouble(part -> Arrays.stream(part.toArray())).toArray();
    return rows ? Matrix.adopt(parts.size(), columns, all, unit) : Vector.adopt(all, unit);
  }

  private static Value stated(Value item, Unit unit) {
    return item instanceof Scalar bare && !bare.unit().isStated()
        ? Scalar.of(bare.value(), unit)
        : item;
  }

  private static Value map(Map<?, ?> entries) {
    Map<String, Value> values = new LinkedHashMap<>();
    entries.forEach((key, value) -> values.put(String.valueOf(key), parse(value)));
    Value data = values.getOrDefault("Q.GE1.002", values.get("data"));
    Value grid = values.getOrDefault("Q.GE1.001", values.get("grid"));
    if (values.size() == 2 && data instanceof Vector y && grid instanceof Vector x) {
      return new Curve(y, x);
    }
    if (!values.values().stream().allMatch(Scalar.class::isInstance)) {
      throw new InputException(
          "a map holds named numbers, or a curve's two halves. Write {ve: 20 %} or {data: [1, 2],"
              + " grid: [0, 5]}.");
    }
    return new Parameters(
        List.copyOf(values.keySet()), values.values().stream().map(Scalar.class::cast).toList());
  }
}
