package org.perfusionlexicon.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Lloyd's k-means from k-means++ starts. The same points and seed give the same centroids. */
public final class KMeans {
  private static final int STARTS = 10;
  private static final int MAX_ITERATIONS = 300;

  private KMeans() {}

  /**
   * The centroids of the start with the least squared error, in ascending order of their means.
   * There are fewer than k if there are fewer distinct points.
   *
   * @param points at least one; all finite and of one length
   */
  public static List<double[]> centroids(List<double[]> points, int k, long seed) {
    Random random = new Random(seed);
    List<double[]> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start < STARTS; start++) {
      List<double[]> centroids = spreadOut(points, k, random);
      refine(points, centroids);
      double error = 0;
      for (double[] point : points) {
        error += squaredDistance(point, centroids.get(nearest(centroids, point)));
      }
      if (best.isEmpty() || error < least) {
        least = error;
        best = centroids;
      }
    }
    return best.stream().sorted(Comparator.comparingDouble(c -> Arrays.stream(c).sum())).toList();
  }

  /** The index of the centroid nearest a point; of equals, the first. */
  public static int nearest(List<double[]> centroids, double[] point) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < centroids.size(); c++) {
      double distance = squaredDistance(point, centroids.get(c));
      if (distance < least) {
        least = distance;
        nearest = c;
      }
    }
    return nearest;
  }

  /** The squared Euclidean distance. */
  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** Draws each centroid with a chance that grows as its squared distance from those drawn. */
  private static List<double[]> spreadOut(List<double[]> points, int k, Random random) {
    List<double[]> centroids = new ArrayList<>();
    double[] weights = new double[points.size()];
    Arrays.fill(weights, Double.POSITIVE_INFINITY);
    int next = random.nextInt(points.size());
    while (next >= 0 && centroids.size() < k) {
      double[] centroid = points.get(next);
      centroids.add(centroid);
      Arrays.setAll(weights, i -> Math.min(weights[i], squaredDistance(points.get(i), centroid)));
      double left = random.nextDouble() * Arrays.stream(weights).sum();
      next = -1;
      for (int i = 0; i < weights.length && left >= 0; i++) {
        if (weights[i] > 0) {
          next = i;
          left -= weights[i];
        }
      }
    }
    return centroids;
  }

  private static void refine(List<double[]> points, List<double[]> centroids) {
    int[] labels = new int[points.size()];
    Arrays.fill(labels, -1);
    boolean moved = true;
    for (int iteration = 0; moved && iteration < MAX_ITERATIONS; iteration++) {
      moved = false;
      double[][] sums = new double[centroids.size()][points.get(0).length];
      int[] counts = new int[centroids.size()];
      for (int i = 0; i < labels.length; i++) {
        double[] point = points.get(i);
        int label = nearest(centroids, point);
        moved |= label != labels[i];
        labels[i] = label;
        counts[label]++;
        for (int j = 0; j < point.length; j++) {
          sums[label][j] += point[j];
        }
      }
      for (int c = 0; c < counts.length; c++) {
        int count = counts[c];
        if (count > 0) {
          centroids.set(c, Arrays.stream(sums[c]).map(sum -> sum / count).toArray());
        }
      }
    }
  }
}
