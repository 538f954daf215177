package org.perfusionlexicon.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/** The voxels of a mask, as one sample for each frame of an image. */
final class Region {
  // A large region is read a few frames at a time, so that no whole series is held.
  private static final int MAX_VALUES_HELD = 1 << 24;

  private final Image image;
  private final Mask mask;

  Region(Image image, Mask mask) {
    this.image = Images.under(mask, image);
    this.mask = Images.requireAny(mask, "a statistic");
  }

  /** Applies a function to each frame's sample, in order, and warns of values left out. */
  <T> List<T> byFrame(Function<Sample, T> function, Outputs out) {
    int count = mask.count();
    int batch = Math.max(1, MAX_VALUES_HELD / count);
    List<T> results = new ArrayList<>();
    int missing = 0;
    for (int first = 0; first < image.frames(); first += batch) {
      for (double[] frame : read(first, Math.min(batch, image.frames() - first))) {
        Sample sample = new Sample(frame);
        missing = Math.max(missing, sample.missing());
        results.add(function.apply(sample));
      }
    }
    if (missing > 0) {
      out.warn(
          (image.frames() > 1 ? "Up to " : "")
              + missing
              + " of the "
              + count
              + " values in a region are NaN or infinite, and were left out of its statistic.");
    }
    return results;
  }

  private double[][] read(int first, int frames) {
    double[][] columns = new double[frames][mask.count()];
    int[] next = {0};
    image.scan(
        mask,
        (voxel, values) -> {
          for (int f = 0; f < frames; f++) {
            columns[f][next[0]] = values[first + f];
          }
          next[0]++;
        });
    return columns;
  }

  /** One value for each frame, in the shape of one voxel: a number, a curve, or a list. */
  Samples shaped(double[] values) {
    Vector list = Vector.adopt(values, image.unit());
    return values.length == 1
        ? new Scalar(values[0], image.unit())
        : image.grid().<Samples>map(grid -> new Curve(list, grid)).orElse(list);
  }
}
