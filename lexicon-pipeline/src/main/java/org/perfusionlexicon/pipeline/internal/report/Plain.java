package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** The maps and lists that become the page's JSON. */
final class Plain {
  private static final int MOST_POINTS = 10_000;

  private Plain() {}

  /** Keys and values in turn, kept in order so that the page is the same every time. */
  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  /** A unit as a reader wants it: nothing for a plain number. */
  static String unit(Unit unit) {
    return unit.toString().equals("1") ? "" : unit.toString().replaceAll("\\^2\\b", "²");
  }

  /** Gives the step between the points that are drawn of a curve with so many. */
  static int stride(int points) {
    return (points + MOST_POINTS - 1) / MOST_POINTS;
  }

  /** The points that are drawn, in the unit. */
  static double[] drawn(double[] coherent, Unit unit) {
    int stride = Math.max(1, stride(coherent.length));
    double[] drawn = new double[(coherent.length + stride - 1) / stride];
    Arrays.setAll(drawn, i -> unit.fromCoherent(coherent[i * stride]));
    return drawn;
  }

  /** The horizontal axis of curves: their grid, or else their indices. */
  static Map<String, Object> axis(Optional<Vector> grid, int points) {
    Vector x =
        grid.orElseGet(
            () -> Vector.of(IntStream.rangeClosed(1, points).asDoubleStream().toArray()));
    Unit unit = x.unit();
    String name =
        grid.isEmpty()
            ? "Index"
            : !unit.isStated()
                ? "x"
                : unit.fits(Unit.SECOND) ? "Time" : unit.fits(Unit.parse("deg")) ? "Angle" : "x";
    return object(
        "name",
        name,
        "unit",
        unit(unit),
        "stride",
        stride(points),
        "values",
        list(drawn(x.toArray(), unit)));
  }

  /** A curve or a list that is common to all voxels. */
  static Map<String, Object> curve(String name, Samples samples) {
    Optional<Vector> grid =
        samples instanceof Curve curve ? Optional.of(curve.grid()) : Optional.empty();
    return object(
        "name",
        name,
        "unit",
        unit(samples.unit()),
        "x",
        axis(grid, samples.size()),
        "y",
        list(drawn(samples.toArray(), samples.unit())));
  }

  static List<Double> list(double... numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }
}
