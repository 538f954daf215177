package org.perfusionlexicon.perfusion.internal.timing;

import static org.perfusionlexicon.support.Images.isSampled;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;

/**
 * One curve for a whole series. Each voxel is weighted by the root of its lag-one autocovariance,
 * which is near zero for noise and spikes and favours no frame and no direction. So a small vessel
 * stands out from a large background, and noise alone does not add up to a bolus.
 */
final class SeriesMean {
  private static final int MAX_VOXELS = 1 << 18;
  // Neighbours are cheap to read together, so a large image is sampled in runs.
  private static final int RUN = 32;

  private final double[] weighted;
  private final double[] plain;
  private double weights;
  private int count;

  private SeriesMean(int frames) {
    weighted = new double[frames];
    plain = new double[frames];
  }

  /** The mean over the voxels whose values are all finite. */
  static double[] of(Image series) {
    SeriesMean mean = new SeriesMean(series.frames());
    double share = (double) MAX_VOXELS / series.geometry().size();
    series.scan(
        Mask.of(series.geometry(), voxel -> isSampled(voxel / RUN, share)),
        (voxel, values) -> mean.add(values));
    if (mean.count == 0) {
      throw new InputException(
          "every curve of the series has a missing value. Give a series with a number in each"
              + " frame.");
    }
    return mean.weights > 0
        ? Arrays.stream(mean.weighted).map(sum -> sum / mean.weights).toArray()
        : Arrays.stream(mean.plain).map(sum -> sum / mean.count).toArray();
  }

  /** About so many voxels of an image, ascending, in runs that are spread evenly through it. */
  static int[] sample(int size, int count) {
    return IntStream.rangeClosed(0, (size - 1) / RUN)
        .filter(run -> isSampled(run, (double) count / size))
        .flatMap(run -> IntStream.range(run * RUN, Math.min((run + 1) * RUN, size)))
        .toArray();
  }

  private void add(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value;
    }
    mean /= values.length;
    if (!Double.isFinite(mean)) {
      return;
    }
    double covariance = 0;
    for (int i = 1; i < values.length; i++) {
      covariance += (values[i] - mean) * (values[i - 1] - mean);
    }
    double weight = Math.sqrt(Math.max(covariance, 0));
    for (int i = 0; i < values.length; i++) {
      weighted[i] += weight * values[i];
      plain[i] += values[i];
    }
    weights += weight;
    count++;
  }
}
