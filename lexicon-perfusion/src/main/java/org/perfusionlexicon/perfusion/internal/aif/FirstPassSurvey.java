package org.perfusionlexicon.perfusion.internal.aif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Quantiles;
import org.perfusionlexicon.support.Images;

/** One pass over a series, which keeps a bounded number of its highest boluses. */
final class FirstPassSurvey {
  private static final int MAX_VALUES_KEPT = 4_000_000;

  /** A voxel with a bolus, and the measures of its {@link FirstPass}. */
  record Bolus(int voxel, double height, double noise, double middle, double width) {}

  private final int most;
  private List<Bolus> highest = new ArrayList<>();

  /** A bolus that is no higher than this has too many above it. */
  private double lowest = Double.NEGATIVE_INFINITY;

  private final Vector times;
  private final int[] onsets;
  private int usable;
  private int enhancing;
  private double logPeakSum;

  private FirstPassSurvey(Vector times) {
    this.times = times;
    this.most = MAX_VALUES_KEPT / times.size();
    this.onsets = new int[times.size()];
  }

  static FirstPassSurvey of(Image series, Vector times, Mask within) {
    FirstPassSurvey survey = new FirstPassSurvey(times);
    series.scan(within, survey::visit);
    survey.dropLowest();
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
    double height = pass.height();
    if (height > lowest && pass.isBolus()) {
      highest.add(new Bolus(voxel, height, pass.noise(), pass.middle(), pass.width()));
      if (highest.size() > 2 * most) {
        dropLowest();
      }
    }
  }

  /** Keeps the highest boluses that there is room for; of equal ones, those that came first. */
  private void dropLowest() {
    if (highest.size() <= most) {
      return;
    }
    double[] heights = new double[highest.size()];
    Arrays.setAll(heights, i -> highest.get(i).height());
    lowest = Quantiles.select(heights, heights.length - most);
    int ties = most;
    for (double height : heights) {
      ties -= height > lowest ? 1 : 0;
    }
    List<Bolus> kept = new ArrayList<>();
    for (Bolus bolus : highest) {
      if (bolus.height() > lowest || (bolus.height() == lowest && ties-- > 0)) {
        kept.add(bolus);
      }
    }
    highest = kept;
  }

  /** The boluses kept, in the order of their voxels. */
  List<Bolus> boluses() {
    return highest;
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
