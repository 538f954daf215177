package org.perfusionlexicon.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.support.UnitRows;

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

    Sample(VoxelStates states) {
      sound = Subset.spread(states.sound(), MOST_SAMPLED);
      all = Subset.spread(states.withResults(), MOST_SAMPLED);
    }
  }

  /** The window spans the middle 96 % of the voxels without a warning, or else of all. */
  static Histogram of(Image map, Sample sample) {
    double[] sound = finite(map, sample.sound);
    double[] values = sound.length >= FEWEST_SOUND ? sound : finite(map, sample.all);
    double low = percentile(values, TAIL);
    double high = percentile(values, 1 - TAIL);
    if (!(high > low)) {
      low = percentile(values, 0);
      high = percentile(values, 1);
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
    MapPieces.scan(map, (voxels, values) -> count(values, low, high, counts));
    return new Histogram(low, high, Arrays.stream(counts).boxed().toList());
  }

  private static void count(double[] values, double low, double high, int[] counts) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        int bin = 1 + Math.min(BINS - 1, (int) (BINS * (value - low) / (high - low)));
        counts[value < low ? 0 : value > high ? BINS + 1 : bin]++;
      }
    }
  }

  private static double[] finite(Image map, int[] voxels) {
    double[][] rows = new double[1][voxels.length];
    map.readFrames(voxels, rows);
    UnitRows.fromCoherent(map.unit(), rows[0], voxels.length);
    return Quantiles.finite(rows[0]);
  }

  /** Gives the nearest percentile of finite values, or 0 if there are none. */
  static double percentile(double[] values, double level) {
    return values.length == 0 ? 0 : Quantiles.nearest(values, level);
  }
}
