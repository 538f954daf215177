package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;

/**
 * One picture of every slice.
 *
 * @param role {@code anatomy}, {@code status}, {@code artery} or {@code regions}; else a result's
 *     {@code map}
 * @param coding from a voxel's coherent values to 16 bits
 */
record Layer(String role, String name, Image image, Coding coding) {
  private static final int BLOCK = 512;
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
            .sorted()
            .toArray();
    double black = Math.min(0, Histogram.percentile(sample, 0.01));
    double white = Histogram.percentile(sample, 0.995);
    return new Layer(
        "anatomy", name, image, values -> Packed.level(mean(values), black, white, GREYS));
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
    for (int start = 0; start < voxels.length; start += BLOCK) {
      double[][] rows =
          image.read(Arrays.copyOfRange(voxels, start, Math.min(voxels.length, start + BLOCK)));
      for (int i = 0; i < rows.length; i++) {
        codes[start + i] = coding.code(rows[i]);
      }
    }
    return codes;
  }
}
