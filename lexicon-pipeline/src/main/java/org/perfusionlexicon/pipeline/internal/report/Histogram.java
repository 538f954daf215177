package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.numerics.Quantiles;

/**
 * The spread of a map, and the window that it is first shown in.
 *
 * @param low where the window and the bins begin
 * @param high where they end
 * @param counts of all voxels that have a value: below the window, in each bin, and above it
 */
record Histogram(double low, double high, List<Integer> counts) {
  private static final int BINS = 40;
  private static final int MOST_SAMPLED = 20_000;
  private static final int FEWEST_SOUND = 100;
  private static final double TAIL = 0.02;

  /** Evenly spaced voxels to take windows from: those without a warning, and those with results. */
  static final class Sample {
    private final int[] sound;
    private final int[] all;

    Sample(byte[] status) {
      sound = spread(status.length, voxel -> status[voxel] == Status.OK.code());
      all = spread(status.length, voxel -> ResultMap.hasResults(status[voxel]));
    }

    private static int[] spread(int size, IntPredicate taken) {
      return Subset.spread(IntStream.range(0, size).filter(taken).toArray(), MOST_SAMPLED);
    }
  }

  /** The window spans the middle 96 % of the voxels without a warning, or else of all. */
  static Histogram of(Image map, Sample sample) {
    double[] sound = sorted(map, sample.sound);
    double[] sorted = sound.length >= FEWEST_SOUND ? sound : sorted(map, sample.all);
    double low = percentile(sorted, TAIL);
    double high = percentile(sorted, 1 - TAIL);
    if (!(high > low)) {
      low = percentile(sorted, 0);
      high = percentile(sorted, 1);
    }
    if (!(high > low)) {
      high = low == 0 ? 1 : Math.max(0, 2 * low);
      low = Math.min(0, 2 * low);
    }
    double step = Math.pow(10, Math.floor(Math.log10((high - low) / 5)));
    low = low >= 0 && low < high / 4 ? 0 : step * Math.floor(low / step);
    return counted(map, low, step * Math.ceil(high / step));
  }

  private static Histogram counted(Image map, double low, double high) {
    int[] counts = new int[BINS + 2];
    Unit unit = map.unit();
    map.scan(
        (voxel, values) -> {
          double value = unit.fromCoherent(values[0]);
          if (Double.isFinite(value)) {
            int bin = 1 + Math.min(BINS - 1, (int) (BINS * (value - low) / (high - low)));
            counts[value < low ? 0 : value > high ? BINS + 1 : bin]++;
          }
        });
    return new Histogram(low, high, Arrays.stream(counts).boxed().toList());
  }

  private static double[] sorted(Image map, int[] voxels) {
    return Arrays.stream(map.read(voxels))
        .mapToDouble(row -> map.unit().fromCoherent(row[0]))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** Gives the nearest percentile of sorted values, or 0 if there are none. */
  static double percentile(double[] sorted, double level) {
    return sorted.length == 0 ? 0 : Quantiles.nearestOfSorted(sorted, level);
  }
}
