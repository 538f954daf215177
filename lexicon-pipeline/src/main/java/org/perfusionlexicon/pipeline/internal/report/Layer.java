package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.numerics.Enhancement;
import org.perfusionlexicon.numerics.Lanes;

/**
 * One picture of every slice.
 *
 * @param role {@code anatomy}, {@code status}, {@code flags}, {@code enhancing}, {@code artery} or
 *     {@code regions}; else a result's {@code map}
 * @param coding from a voxel's coherent values to 16 bits
 */
record Layer(String role, String name, Image image, Coding coding) {
  private static final int SAMPLES_IN_BLOCK = 1 << 16;
  private static final int FEWEST_FRAMES = 16;
  private static final int BASELINE_FRAMES = 3;
  private static final int SAMPLED = 4096;
  // Short of white, which would pass for the top of the colour scale.
  private static final int GREYS = 200;

  /** How a layer's voxels are stored. */
  @FunctionalInterface
  interface Coding {
    char code(double[] values);
  }

  static Layer of(ResultMap map) {
    Unit unit = map.image().unit();
    return map.isMeasure()
        ? new Layer(
            "map",
            map.result().name(),
            map.image(),
            values -> Packed.half(unit.fromCoherent(values[0])))
        : ofLabels("map", map.result().name(), map.image());
  }

  static Layer ofLabels(String role, String name, Image image) {
    return new Layer(
        role,
        name,
        image,
        values ->
            Double.isFinite(values[0])
                ? (char) Math.max(0, Math.min(Packed.MISSING - 1, Math.round(values[0])))
                : Packed.MISSING);
  }

  static Layer ofMask(String role, String name, Image image) {
    return new Layer(role, name, image, values -> (char) (values[0] > 0 ? 1 : 0));
  }

  /** Greys between the 1st and the 99.5th percentile of some of these voxels. */
  static Layer ofAnatomy(String name, Image image, int[] voxels) {
    double[] sample =
        Arrays.stream(image.read(IntStream.of(Subset.spread(voxels, SAMPLED)).sorted().toArray()))
            .mapToDouble(Layer::mean)
            .filter(Double::isFinite)
            .toArray();
    double black = Math.min(0, Histogram.percentile(sample, 0.01));
    double white = Histogram.percentile(sample, 0.995);
    return new Layer(
        "anatomy", name, image, values -> Packed.level(mean(values), black, white, GREYS));
  }

  /**
   * 1 where the first series in time changes by more than noise. The series is taken as it was
   * given, since its concentrations would have to be computed again.
   */
  static Optional<Layer> ofEnhancement(Plan plan) {
    return plan.inputs().stream()
        .flatMap(input -> input.value().stream())
        .flatMap(value -> value instanceof Image image ? Stream.of(image) : Stream.empty())
        .filter(image -> image.frames() >= FEWEST_FRAMES)
        .filter(
            image ->
                image
                    .grid()
                    .filter(grid -> grid.unit().isStated() && grid.unit().fits(Unit.SECOND))
                    .isPresent())
        .findFirst()
        .map(series -> new Layer("enhancing", "enhancing", series, Layer::enhancement));
  }

  private static char enhancement(double[] values) {
    return (char)
        (Enhancement.isClear(values, mean(Arrays.copyOf(values, BASELINE_FRAMES))) ? 1 : 0);
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** Whether it is the standard deviation of another map. */
  boolean isError() {
    return name.endsWith(ResultMap.ERROR);
  }

  /** The codes of some voxels, read a block at a time so that no slice of curves is held. */
  char[] read(int[] voxels) {
    char[] codes = new char[voxels.length];
    int block = Math.max(1, Math.min(voxels.length, SAMPLES_IN_BLOCK / image.frames()));
    double[][] rows = Lanes.rows(image.frames(), block);
    double[] values = new double[rows.length];
    for (int start = 0; start < voxels.length; start += block) {
      int end = Math.min(voxels.length, start + block);
      image.readFrames(Arrays.copyOfRange(voxels, start, end), rows);
      for (int i = start; i < end; i++) {
        Lanes.take(rows, i - start, values);
        codes[i] = coding.code(values);
      }
    }
    return codes;
  }
}
