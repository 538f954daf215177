package org.perfusionlexicon.optimize.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.Vectors;
import org.perfusionlexicon.support.PointwiseFunction;

/**
 * Proposes starts for a chain by working inwards. Each outer model is solved for the curve that the
 * next must give, as a conversion would do, and the innermost proposes its own starts from that. A
 * sample with no solution takes its neighbour's, which only a start can afford.
 *
 * <p>A set of unknowns holds NaN for each that is still open.
 */
final class ChainStarts {
  /** A curve is at its baseline until it has moved by this share of its range. */
  private static final double AT_REST = 0.02;

  private static final int MOST_SECANT_STEPS = 8;
  private static final double SECANT_TOLERANCE = 1e-3;

  private final List<In<Scalar>> unknowns;

  ChainStarts(List<In<Scalar>> unknowns) {
    this.unknowns = unknowns;
  }

  /** The unknowns with the typical value for each that is open. */
  double[] completed(double[] partial) {
    double[] whole = new double[partial.length];
    for (int k = 0; k < whole.length; k++) {
      whole[k] = Double.isNaN(partial[k]) ? unknowns.get(k).bounds().typical() : partial[k];
    }
    return whole;
  }

  /** One or more sets that add to the known unknowns what the data tell of this link's. */
  List<double[]> propose(Link link, double[] data, double[] known) {
    if (!hasOpen(link, known)) {
      return List.of(known);
    }
    double[] trial = completed(known);
    ModelFunction function = link.at(trial);
    for (Link.Feed feed : link.feeds) {
      if (feed.slot() < 0 && hasOpen(feed.model(), known)) {
        return List.of(known);
      }
      if (feed.slot() >= 0
          && hasOpen(feed.model(), known)
          && SampleBySample.varies(feed.model().values)) {
        double[] settled = settleOwn(link, function, feed.model().values, data, known, trial);
        return propose(feed.model(), solve(link, link.at(completed(settled)), feed, data), settled);
      }
    }
    return ownStarts(link, function, data, known);
  }

  private static boolean hasOpen(Link link, double[] known) {
    for (int k = 0; k < known.length; k++) {
      if (Double.isNaN(known[k]) && link.gradient[k].length > 0) {
        return true;
      }
    }
    return false;
  }

  private List<double[]> ownStarts(
      Link link, ModelFunction function, double[] data, double[] known) {
    double[] own = link.parameters.clone();
    boolean any = false;
    for (int j = 0; j < own.length; j++) {
      if (link.unknownOf[j] >= 0 && Double.isNaN(known[link.unknownOf[j]])) {
        own[j] = Double.NaN;
        any = true;
      }
    }
    List<double[]> starts = new ArrayList<>();
    for (double[] proposed : any ? function.starts(data, own) : List.<double[]>of()) {
      double[] start = known.clone();
      for (int j = 0; j < own.length; j++) {
        if (Double.isNaN(own[j]) && link.unknownOf[j] >= 0) {
          start[link.unknownOf[j]] = proposed[j];
        }
      }
      starts.add(start);
    }
    return starts.isEmpty() ? List.of(known) : starts;
  }

  /**
   * Takes an open S0 from the samples before the inner curve moves; other unknowns stay typical.
   */
  private double[] settleOwn(
      Link link,
      ModelFunction function,
      double[] inner,
      double[] data,
      double[] known,
      double[] trial) {
    double[] settled = known.clone();
    for (int j = 0; j < link.unknownOf.length; j++) {
      int k = link.unknownOf[j];
      if (k >= 0 && Double.isNaN(known[k])) {
        settled[k] = trial[k];
        if (link.ports.get(j).quantity().matches(Q.S0)) {
          function.evaluate(link.parameters, link.values);
          int count = samplesAtRest(inner);
          double ratio = sum(data, count) / sum(link.values, count);
          settled[k] *= ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
        }
      }
    }
    return settled;
  }

  private static int samplesAtRest(double[] curve) {
    double range = 0;
    for (double value : curve) {
      range = Math.max(range, Math.abs(value - curve[0]));
    }
    int count = 1;
    while (count < curve.length && Math.abs(curve[count] - curve[0]) <= AT_REST * range) {
      count++;
    }
    return count;
  }

  private static double sum(double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** The series at a port for which the link gives the data. */
  private static double[] solve(Link link, ModelFunction function, Link.Feed feed, double[] data) {
    double[] roots = feed.model().values.clone();
    if (function instanceof PointwiseFunction pointwise
        && !pointwise.solve(feed.slot(), link.parameters, data, roots)) {
      solveBySecants(link, function, pointwise, feed, data, roots);
    }
    In.Range valid = feed.port().valid();
    for (int i = 0; i < roots.length; i++) {
      if (!Double.isFinite(roots[i]) || roots[i] < valid.lower() || roots[i] > valid.upper()) {
        roots[i] = i > 0 ? roots[i - 1] : feed.model().values[0];
      }
    }
    return roots;
  }

  /** Improves all roots at once. A sample that is left far from its datum is given NaN. */
  private static void solveBySecants(
      Link link,
      ModelFunction function,
      PointwiseFunction pointwise,
      Link.Feed feed,
      double[] data,
      double[] roots) {
    In.Range valid = feed.port().valid();
    double tolerance = SECANT_TOLERANCE * largest(data);
    double[] steps = new double[roots.length];
    Arrays.fill(steps, SECANT_TOLERANCE * largest(roots));
    double[] before = new double[roots.length];
    double[] now = link.values;
    pointwise.vary(feed.slot(), roots);
    function.evaluate(link.parameters, now);
    boolean moving = true;
    for (int round = 0; moving && round < MOST_SECANT_STEPS; round++) {
      Vectors.add(1, steps, roots);
      System.arraycopy(now, 0, before, 0, now.length);
      pointwise.vary(feed.slot(), roots);
      function.evaluate(link.parameters, now);
      moving = false;
      for (int i = 0; i < roots.length; i++) {
        double next = roots[i] + steps[i] * (data[i] - now[i]) / (now[i] - before[i]);
        boolean done = Math.abs(data[i] - now[i]) < tolerance || !Double.isFinite(next);
        steps[i] = done ? 0 : Math.max(valid.lower(), Math.min(valid.upper(), next)) - roots[i];
        moving |= steps[i] != 0;
      }
    }
    for (int i = 0; i < roots.length; i++) {
      boolean near = Math.abs(data[i] - now[i]) < 10 * tolerance || roots[i] <= valid.lower();
      roots[i] = near ? roots[i] : Double.NaN;
    }
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
