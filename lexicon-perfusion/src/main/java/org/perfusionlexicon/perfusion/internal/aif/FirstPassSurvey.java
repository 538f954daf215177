package org.perfusionlexicon.perfusion.internal.aif;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Images;

/** One pass over a series, which keeps a bounded number of its highest boluses. */
final class FirstPassSurvey {
  private static final int MAX_VALUES_KEPT = 4_000_000;

  /** A voxel with a bolus, and the height of its first pass. */
  record Bolus(int voxel, FirstPass pass, double height) {}

  private final PriorityQueue<Bolus> highest =
      new PriorityQueue<>(
          Comparator.comparingDouble(Bolus::height).thenComparingInt(bolus -> -bolus.voxel()));
  private final Vector times;
  private final int[] onsets;
  private int usable;
  private int enhancing;
  private double logPeakSum;

  private FirstPassSurvey(Vector times) {
    this.times = times;
    this.onsets = new int[times.size()];
  }

  static FirstPassSurvey of(Image series, Vector times, Mask within) {
    FirstPassSurvey survey = new FirstPassSurvey(times);
    series.scan(within, survey::visit);
    return survey;
  }

  private void visit(int voxel, double[] values) {
    if (!Images.isFinite(values)) {
      return;
    }
    usable++;
    FirstPass pass = FirstPass.of(values, times);
    if (!pass.enhances()) {
      return;
    }
    enhancing++;
    onsets[pass.onset()]++;
    logPeakSum += Math.log(pass.top());
    if (pass.isBolus()) {
      highest.add(new Bolus(voxel, pass, pass.height()));
      if (highest.size() > MAX_VALUES_KEPT / times.size()) {
        highest.remove();
      }
    }
  }

  /** The boluses kept, in the order of their voxels. */
  List<Bolus> boluses() {
    return highest.stream().sorted(Comparator.comparingInt(Bolus::voxel)).toList();
  }

  /** The number of voxels with no missing value. */
  int usable() {
    return usable;
  }

  /** The number of those that enhance. */
  int enhancing() {
    return enhancing;
  }

  /** The fraction of the voxels that enhance whose last baseline frame is before this time. */
  double fractionBefore(double time) {
    return (double)
            IntStream.range(0, onsets.length)
                .filter(frame -> times.get(frame) < time)
                .map(frame -> onsets[frame])
                .sum()
        / enhancing;
  }

  /** The geometric mean peak of the voxels that enhance, which vessels sway little. */
  double typicalPeak() {
    return Math.exp(logPeakSum / enhancing);
  }
}
