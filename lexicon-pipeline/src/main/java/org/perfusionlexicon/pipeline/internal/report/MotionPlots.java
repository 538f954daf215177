package org.perfusionlexicon.pipeline.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.PlanStep;
import org.perfusionlexicon.numerics.Quantiles;

/** The motion that was corrected, and a line of voxels through time before and after. */
final class MotionPlots {
  private static final int LINES_PER_AXIS = 5;
  private static final int SHORTEST_LINE = 4;
  private static final int MOST_POINTS = 256;
  private static final int GREYS = 255;

  /** A line along an axis, through a voxel. */
  private record Line(int axis, List<Integer> through) {}

  private MotionPlots() {}

  static Optional<Map<String, Object>> of(Shown shown) {
    return correction(shown).flatMap(step -> of(shown, step));
  }

  /** Whether a wire holds the table that is plotted. */
  static boolean draws(Shown shown, Wire wire) {
    return correction(shown)
        .flatMap(step -> output(step, "motion"))
        .filter(table -> table.slot() == wire.slot())
        .isPresent();
  }

  private static Optional<PlanStep> correction(Shown shown) {
    return shown.outcome().plan().analysis().stream()
        .filter(step -> output(step, "motion").isPresent() && output(step, "corrected").isPresent())
        .findFirst();
  }

  private static Optional<Wire> output(PlanStep step, String port) {
    return step.outputs().stream().filter(wire -> wire.name().endsWith("." + port)).findFirst();
  }

  private static Optional<Image> image(Shown shown, Optional<Wire> wire) {
    return wire.map(found -> Shown.probe(shown.outcome(), found))
        .filter(Image.class::isInstance)
        .map(Image.class::cast);
  }

  private static Optional<Map<String, Object>> of(Shown shown, PlanStep step) {
    Image table = image(shown, output(step, "motion")).orElse(null);
    if (table == null) {
      return Optional.empty();
    }
    List<String> names = table.geometry().names();
    List<Object> columns = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      double[] drawn = Plain.drawn(table.read(j)[0], table.unit());
      columns.add(Plain.object("name", names.get(j), "y", Plain.list(drawn)));
    }
    Map<String, Object> plots = new LinkedHashMap<>();
    plots.put("x", Plain.axis(table.grid(), table.frames()));
    plots.put("columns", columns);
    cut(shown, step).ifPresent(cut -> plots.put("cut", cut));
    return Optional.of(plots);
  }

  /** Where results are of regions, the images are their means, and have no line to cut along. */
  private static Optional<Map<String, Object>> cut(Shown shown, PlanStep step) {
    Image after = image(shown, output(step, "corrected")).orElse(null);
    Image before =
        image(shown, step.uses().stream().map(PlanStep.Use::wire).findFirst()).orElse(null);
    if (after == null || before == null || after.geometry().isTable()) {
      return Optional.empty();
    }
    Geometry geometry = after.geometry();
    return lines(geometry).stream()
        .max(Comparator.comparingDouble(line -> gain(before, after, voxels(geometry, line))))
        .map(
            line -> {
              double[][] was = before.read(voxels(geometry, line));
              double[] all = Arrays.stream(was).flatMapToDouble(Arrays::stream).toArray();
              double low = Quantiles.nearest(all, 0.01);
              double high = Quantiles.nearest(all, 0.99);
              return Plain.object(
                  "axis", line.axis(),
                  "through", line.through(),
                  "frames", after.frames(),
                  "before", greys(was, low, high),
                  "after", greys(after.read(voxels(geometry, line)), low, high));
            });
  }

  /** Some lines along each axis, which cross the middle of the image. */
  private static List<Line> lines(Geometry geometry) {
    int[] counts = counts(geometry);
    List<Line> lines = new ArrayList<>();
    for (int axis = 0; axis < counts.length; axis++) {
      int next = (axis + 1) % counts.length;
      int last = (axis + 2) % counts.length;
      int across = counts[next] >= counts[last] ? next : last;
      for (int i = 1; counts[axis] >= SHORTEST_LINE && i <= LINES_PER_AXIS; i++) {
        int[] through = Arrays.stream(counts).map(count -> count / 2).toArray();
        through[across] = counts[across] * i / (LINES_PER_AXIS + 1);
        lines.add(new Line(axis, Arrays.stream(through).boxed().toList()));
      }
    }
    return lines;
  }

  private static int[] counts(Geometry geometry) {
    return new int[] {geometry.nx(), geometry.ny(), geometry.nz()};
  }

  private static int[] voxels(Geometry geometry, Line line) {
    int count = counts(geometry)[line.axis()];
    int stride = (count - 1) / MOST_POINTS + 1;
    int[] at = line.through().stream().mapToInt(index -> index).toArray();
    return IntStream.iterate(0, i -> i < count, i -> i + stride)
        .map(
            i -> {
              at[line.axis()] = i;
              return geometry.index(at[0], at[1], at[2]);
            })
        .toArray();
  }

  /** How much correction changed a line, so that the cut shows where it did most. */
  private static double gain(Image before, Image after, int[] voxels) {
    double[][] was = before.read(voxels);
    double[][] is = after.read(voxels);
    double sum = 0;
    for (int i = 0; i < was.length; i++) {
      for (int frame = 0; frame < was[i].length; frame++) {
        double change = Math.abs(is[i][frame] - was[i][frame]);
        sum += Double.isNaN(change) ? 0 : change;
      }
    }
    return sum;
  }

  private static String greys(double[][] curves, double low, double high) {
    int frames = curves[0].length;
    char[] codes = new char[curves.length * frames];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = Packed.level(curves[i / frames][i % frames], low, high, GREYS);
    }
    return Packed.of(codes);
  }
}
