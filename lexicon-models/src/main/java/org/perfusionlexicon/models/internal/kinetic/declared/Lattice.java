package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Sets of parameters that are spread about their typical values, with their curves. Scaling flows
 * and volumes together usually just scales a curve. Where some free parameters do that, the sets
 * are matched to data by shape, and then scaled.
 */
final class Lattice {
  /** A positive parameter is tried up to this factor from its typical value. */
  private static final double REACH = 30;

  private static final int POINTS_ON_A_LINE = 24;
  private static final int MOST_POINTS = 512;
  private static final int MOST_SCALED_PARAMETERS = 8;

  private final List<In<?>> ports;
  private final int[] scaling;
  private final List<double[]> points = new ArrayList<>();
  private final double[][] curves;
  private final double[] squares;
  private final double[] products;
  private final double[] scores;

  /** Takes a function of so many values, and its fixed parameters with NaN for the free ones. */
  Lattice(ModelFunction function, int size, List<In<?>> ports, double[] known) {
    this.ports = ports;
    int[] open = DeclaredStarts.open(known);
    scaling = scalingParameters(function, size, point(0, known, open), open);
    int dimensions = open.length - (scaling.length > 0 ? 1 : 0);
    int count = (int) Math.min(MOST_POINTS, POINTS_ON_A_LINE * Math.pow(4, dimensions - 1.0));
    curves = new double[count][size];
    squares = new double[count];
    products = new double[count];
    scores = new double[count];
    for (int n = 0; n < count; n++) {
      points.add(point(n, known, open));
      function.evaluate(points.get(n), curves[n]);
      squares[n] = Vectors.dot(curves[n], curves[n]);
    }
  }

  /** The n-th point of an additive recurrence, which fills any number of dimensions evenly. */
  private double[] point(int n, double[] known, int[] open) {
    double root = 2;
    for (int turn = 0; turn < 30; turn++) {
      root = Math.pow(1 + root, 1.0 / (open.length + 1));
    }
    double[] point = known.clone();
    for (int d = 0; d < open.length; d++) {
      point[open[d]] =
          spread(ports.get(open[d]).bounds(), (0.5 + n * Math.pow(root, -1.0 - d)) % 1);
    }
    return point;
  }

  private static double spread(In.Range bounds, double share) {
    double typical = bounds.typical();
    if (typical > 0) {
      double lowest = Math.max(bounds.lower(), typical / REACH);
      return lowest * Math.pow(Math.min(bounds.upper(), typical * REACH) / lowest, share);
    }
    double reach = REACH * (typical == 0 ? 1 : -typical);
    double lowest = Math.max(bounds.lower(), -reach);
    return lowest + share * (Math.min(bounds.upper(), reach) - lowest);
  }

  /** The first set of free parameters that, halved together, halve the curve; else none. */
  private static int[] scalingParameters(
      ModelFunction function, int size, double[] point, int[] open) {
    double[] whole = new double[size];
    double[] miss = new double[size];
    function.evaluate(point, whole);
    for (int bits = 1; open.length <= MOST_SCALED_PARAMETERS && bits < 1 << open.length; bits++) {
      int set = bits;
      int[] chosen =
          IntStream.range(0, open.length)
              .filter(d -> (set >> d & 1) != 0)
              .map(d -> open[d])
              .toArray();
      double[] halved = point.clone();
      Arrays.stream(chosen).forEach(j -> halved[j] /= 2);
      function.evaluate(halved, miss);
      Vectors.add(-0.5, whole, miss);
      if (Vectors.dot(miss, miss) < 1e-12 * Vectors.dot(whole, whole)) {
        return chosen;
      }
    }
    return new int[0];
  }

  /**
   * Compares the data with every point, and gives the sum of their squares that the best explains.
   */
  double compare(double[] data) {
    Vectors.multiply(curves, data, products);
    double most = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < scores.length; n++) {
      double score =
          scaling.length > 0
              ? Math.abs(products[n]) * products[n] / squares[n]
              : 2 * products[n] - squares[n];
      scores[n] = Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score;
      most = scores[n] > most ? scores[n] : most;
    }
    return most;
  }

  /**
   * The best point of the last comparison that has not been taken yet, scaled and within bounds.
   */
  double[] take() {
    int best = Vectors.peak(scores);
    scores[best] = Double.NEGATIVE_INFINITY;
    double[] point = points.get(best).clone();
    double scale = products[best] / squares[best];
    for (int j : scaling) {
      In.Range bounds = ports.get(j).bounds();
      // A start of 0 would leave the other parameters with no effect.
      point[j] =
          Math.max(
              bounds.lower(), Math.min(point[j] * (scale > 1e-4 ? scale : 1e-4), bounds.upper()));
    }
    return point;
  }
}
