package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Blas;
import org.perfusionlexicon.numerics.SingularTerms;
import org.perfusionlexicon.numerics.Vectors;

/**
 * The tissue curves that one AIF gives over a grid of distribution, mean transit time and delay.
 * Each is scaled to unit length and kept as its coordinates in a few principal components.
 */
final class TransitDictionary {
  static final double SHORTEST_MTT = 0.8;
  static final double LONGEST_MTT = 40;
  private static final int MTT_COUNT = 32;
  private static final double DELAY_STEP = 0.5;
  private static final List<TransitTimes> DISTRIBUTIONS =
      Stream.<TransitTimes>concat(
              DoubleStream.of(0.85, 1, 1.6, 2.6, 6, 64).mapToObj(TransitTimes.Gamma::new),
              Stream.of(
                  new TransitTimes.LogNormal(0.7),
                  new TransitTimes.TwoPathways(0.15, 4),
                  new TransitTimes.Uniform()))
          .toList();

  // The prior on MTT is log-normal and wide: 95 % of it lies between 0.7 and 35 s.
  private static final double TYPICAL_MTT = 5;
  private static final double LOG_MTT_SD = 1;

  private static final double FINE_STEP = 0.25;
  private static final int MOST_FINE_STEPS = 4000;

  /** The share of the curves' energy that the compression may lose. */
  private static final double LOST_ENERGY = 1e-6;

  /** One curve's prior weight and parameters; its flow is that which gives it unit length. */
  record Entry(double prior, double logFlow, double logMtt, double logCtth, double delay) {}

  /** The principal components, each over the frames. */
  final double[][] basis;

  /** Each curve in that basis. */
  final double[][] curves;

  final Entry[] entries;

  TransitDictionary(Curve aif, Vector times, double earliest, double latest) {
    double start = aif.x(0);
    double span = times.get(times.size() - 1) - earliest - start;
    double step = Math.max(FINE_STEP, span / MOST_FINE_STEPS);
    Spline spline = new Spline(aif);
    double[] input = new double[(int) Math.max(span / step, 0) + 2];
    Arrays.setAll(input, i -> spline.at(start + (i + 0.5) * step));
    int delays = (int) Math.ceil((latest - earliest) / DELAY_STEP);
    List<double[]> full = new ArrayList<>();
    List<Entry> found = new ArrayList<>();
    for (TransitTimes distribution : DISTRIBUTIONS) {
      for (int m = 0; m < MTT_COUNT; m++) {
        double mtt = SHORTEST_MTT * Math.pow(LONGEST_MTT / SHORTEST_MTT, m / (MTT_COUNT - 1.0));
        double prior = Math.exp(-Math.pow(Math.log(mtt / TYPICAL_MTT) / LOG_MTT_SD, 2) / 2);
        double[] fine = convolve(input, step, distribution, mtt);
        for (int d = 0; d <= delays; d++) {
          double delay = earliest + (latest - earliest) * d / Math.max(delays, 1);
          double[] curve = sample(fine, step, times, start + delay);
          double length = Math.sqrt(Vectors.dot(curve, curve));
          if (length > 0) {
            Arrays.setAll(curve, i -> curve[i] / length);
            full.add(curve);
            found.add(
                new Entry(
                    prior,
                    -Math.log(length),
                    Math.log(mtt),
                    Math.log(mtt * distribution.spread()),
                    delay));
          }
        }
      }
    }
    if (found.isEmpty()) {
      throw new InputException(
          "no delay from 'earliest' to 'latest' puts the bolus within the data. Give earlier"
              + " limits.");
    }
    entries = found.toArray(Entry[]::new);
    basis = components(full.toArray(double[][]::new));
    curves = new double[entries.length][basis.length];
    for (int j = 0; j < curves.length; j++) {
      double[] curve = curves[j];
      Vectors.multiply(basis, full.get(j), curve);
      // What the compression took from the length would otherwise count against the curve.
      double length = Math.sqrt(Vectors.dot(curve, curve));
      Arrays.setAll(curve, k -> curve[k] / length);
    }
  }

  /** The tissue curve for unit flow at each fine step, from the AIF at the steps' midpoints. */
  private static double[] convolve(
      double[] input, double step, TransitTimes distribution, double mtt) {
    double[] result = new double[input.length];
    double reached = 0;
    for (int lag = 1; lag < result.length && reached < 1 - 1e-7; lag++) {
      double area = distribution.area(lag * step / mtt);
      double weight = mtt * (area - reached);
      reached = area;
      for (int i = lag; i < result.length; i++) {
        result[i] += weight * input[i - lag];
      }
    }
    return result;
  }

  private static double[] sample(double[] fine, double step, Vector times, double origin) {
    double[] curve = new double[times.size()];
    for (int i = 0; i < curve.length; i++) {
      double position = Math.max((times.get(i) - origin) / step, 0);
      int below = Math.min((int) position, fine.length - 2);
      curve[i] = fine[below] + (position - below) * (fine[below + 1] - fine[below]);
    }
    return curve;
  }

  private static double[][] components(double[][] unitCurves) {
    SingularTerms svd = SingularTerms.of(Blas.gram(unitCurves));
    int kept = svd.values().length;
    double lost = 0;
    while (kept > 1 && lost + svd.values()[kept - 1] < LOST_ENERGY * unitCurves.length) {
      lost += svd.values()[--kept];
    }
    return Arrays.copyOf(svd.left(), kept);
  }
}
