package org.perfusionlexicon.perfusion.internal.aif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.numerics.KMeans;

/** Fuzzy c-means: memberships and centroids are updated in turn until the memberships settle. */
final class FuzzyCMeans {
  private static final int MAX_ITERATIONS = 300;

  private FuzzyCMeans() {}

  /**
   * For each point, its membership of each cluster; these sum to 1. The fuzziness must be above 1.
   */
  static double[][] memberships(
      List<double[]> points, List<double[]> starts, double fuzziness, double tolerance) {
    List<double[]> centroids = new ArrayList<>(starts);
    double[][] memberships = new double[points.size()][starts.size()];
    double change = Double.POSITIVE_INFINITY;
    for (int iteration = 0; change >= tolerance && iteration < MAX_ITERATIONS; iteration++) {
      change = 0;
      for (int i = 0; i < memberships.length; i++) {
        double[] next = membershipsOf(points.get(i), centroids, fuzziness);
        for (int c = 0; c < next.length; c++) {
          change = Math.max(change, Math.abs(next[c] - memberships[i][c]));
        }
        memberships[i] = next;
      }
      for (int c = 0; c < centroids.size(); c++) {
        double[] sum = new double[points.get(0).length];
        double total = 0;
        for (int i = 0; i < memberships.length; i++) {
          double weight = Math.pow(memberships[i][c], fuzziness);
          double[] point = points.get(i);
          total += weight;
          for (int j = 0; j < sum.length; j++) {
            sum[j] += weight * point[j];
          }
        }
        double weights = total;
        if (weights > 0) {
          centroids.set(c, Arrays.stream(sum).map(value -> value / weights).toArray());
        }
      }
    }
    return memberships;
  }

  private static double[] membershipsOf(
      double[] point, List<double[]> centroids, double fuzziness) {
    double[] distances =
        centroids.stream().mapToDouble(c -> KMeans.squaredDistance(point, c)).toArray();
    // Against the nearest, no power overflows, and a point on a centroid belongs to it alone.
    double nearest = Arrays.stream(distances).min().orElseThrow();
    double[] weights =
        Arrays.stream(distances)
            .map(d -> d == nearest ? 1 : Math.pow(nearest / d, 1 / (fuzziness - 1)))
            .toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
