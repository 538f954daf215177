package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.Wire;

/** What a click shows: the curve, the fit and the exact results of some voxels. */
final class Details {
  private static final int MOST_CHARACTERS = 6_000_000;
  private static final int MOST_VOXELS = 30_000;
  private static final int ALWAYS_REFITTED = 8192;
  private static final int SHARE_REFITTED = 8;
  private static final int LEVELS = 1000;
  private static final int BLOCK = 256;

  private final List<ResultMap> maps;
  private final Optional<Shown.Item<Image>> curve;
  private final Optional<Shown.Item<Image>> fit;
  private final List<Image> series;

  Details(Shown shown, List<ResultMap> maps) {
    this.maps = maps;
    this.curve = shown.curve();
    this.fit = curve.isEmpty() ? Optional.empty() : shown.fit();
    this.series = Stream.concat(curve.stream(), fit.stream()).map(Shown.Item::value).toList();
  }

  /** How many voxels the size allows and, as each is fitted again, the time. */
  int capacity(int analysed) {
    // In Base64, a sample's ten bits take two characters at most, and an exact number eleven.
    int bySize = Math.min(MOST_VOXELS, MOST_CHARACTERS / (2 * samples() + 11 * (maps.size() + 3)));
    return Math.max(
        1,
        fit.isEmpty()
            ? bySize
            : Math.min(bySize, Math.max(ALWAYS_REFITTED, analysed / SHARE_REFITTED)));
  }

  private int samples() {
    return series.stream()
        .mapToInt(image -> Plain.drawn(new double[image.frames()], Unit.ONE).length)
        .sum();
  }

  /**
   * Each voxel has a row of numbers (its place, the range of its curves, its results) and a row of
   * codes (its curve and fit, within that range).
   */
  Map<String, Object> plain(int[] voxels, int[] places) {
    int width = 3 + maps.size();
    int samples = samples();
    double[] numbers = new double[voxels.length * width];
    char[] codes = new char[voxels.length * samples];
    IntStream.range(0, (voxels.length + BLOCK - 1) / BLOCK)
        .parallel()
        .forEach(
            index -> {
              int start = index * BLOCK;
              int[] block =
                  Arrays.copyOfRange(voxels, start, Math.min(voxels.length, start + BLOCK));
              List<double[][]> curves = series.stream().map(image -> image.read(block)).toList();
              List<double[][]> results = maps.stream().map(map -> map.image().read(block)).toList();
              for (int i = 0; i < block.length; i++) {
                int row = (start + i) * width;
                numbers[row] = places[start + i];
                double[] range = encode(curves, i, codes, (start + i) * samples);
                System.arraycopy(range, 0, numbers, row + 1, 2);
                for (int m = 0; m < maps.size(); m++) {
                  numbers[row + 3 + m] =
                      maps.get(m).image().unit().fromCoherent(results.get(m)[i][0]);
                }
              }
            });
    Map<String, Object> plain =
        Plain.object(
            "count",
            voxels.length,
            "levels",
            LEVELS,
            "numbers",
            Packed.of(numbers),
            "codes",
            Packed.of(codes));
    curve.ifPresent(
        item ->
            plain.put(
                "curve",
                Plain.object(
                    "name",
                    title(item.wire()),
                    "unit",
                    Plain.unit(item.value().unit()),
                    "x",
                    Plain.axis(item.value().grid(), item.value().frames()))));
    fit.ifPresent(
        item ->
            plain.put(
                "fit", Plain.object("x", Plain.axis(item.value().grid(), item.value().frames()))));
    return plain;
  }

  private static String title(Wire wire) {
    return wire.quantity().matches(Q.DATA) ? "Data" : wire.quantity().name();
  }

  /** Writes one voxel's codes, and gives the range that they span. */
  private double[] encode(List<double[][]> curves, int voxel, char[] codes, int offset) {
    List<double[]> drawn =
        curves.stream().map(rows -> Plain.drawn(rows[voxel], series.get(0).unit())).toList();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] row : drawn) {
      for (double value : row) {
        if (Double.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    int next = offset;
    for (double[] row : drawn) {
      for (double value : row) {
        codes[next++] = Packed.level(value, low, high, LEVELS);
      }
    }
    return new double[] {low, high};
  }
}
