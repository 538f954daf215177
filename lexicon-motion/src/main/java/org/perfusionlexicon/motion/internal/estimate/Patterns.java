package org.perfusionlexicon.motion.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.numerics.JacobiSvd;

/**
 * The leading principal components of a series over time. They are found by subspace iteration from
 * those of the step before, so the cost is linear in the number of frames.
 */
final class Patterns {
  static final int MOST = 16;

  private static final int FIRST_ITERATIONS = 3;
  private static final double DEPENDENT = 1e-5;

  private final int frames;
  private float[][] patterns;
  private boolean started;

  /** Starts from cosines. At least half of the components are left over, to show the noise. */
  Patterns(int frames) {
    this.frames = frames;
    patterns = new float[Math.min(MOST, (frames - 1) / 2)][];
    Arrays.setAll(patterns, k -> cosine(k + 1));
  }

  private float[] cosine(int order) {
    float[] cosine = new float[frames];
    for (int t = 0; t < frames; t++) {
      cosine[t] =
          (float) (Math.sqrt(2.0 / frames) * StrictMath.cos(Math.PI * order * (t + 0.5) / frames));
    }
    return cosine;
  }

  /** Gives orthonormal patterns over the frames, each of mean zero, strongest first. */
  float[][] update(Warped series, Workspace workspace) {
    for (int i = 0; i < (started ? 1 : FIRST_ITERATIONS); i++) {
      iterate(series, workspace);
    }
    started = true;
    return patterns;
  }

  private void iterate(Warped series, Workspace workspace) {
    int count = patterns.length;
    int size = series.trust.length;
    float[][] products = new float[count][frames];
    workspace.forEach(
        count,
        k -> {
          float[] scores = new float[size];
          Rows.addAll(scores, patterns[k], series.changes, 0, 0, size);
          Rows.setProduct(scores, scores, series.trust, 0, size);
          for (int t = 0; t < frames; t++) {
            products[k][t] = (float) Rows.dot(scores, series.changes[t]);
          }
        });
    // The eigenvectors of the covariance within the old patterns' span sort the new ones.
    JacobiSvd svd = new JacobiSvd(count);
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        svd.put(j, k, Rows.dot(patterns[j], products[k]));
      }
    }
    svd.decompose();
    List<float[]> found = new ArrayList<>(List.of(cosine(0)));
    normalize(found.get(0));
    for (int k :
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -svd.square(k)))
            .toList()) {
      float[] pattern = new float[frames];
      for (int j = 0; j < count; j++) {
        Rows.add(pattern, svd.right(k, j), products[j]);
      }
      addIfIndependent(pattern, found);
    }
    // A series without noise may have too few components, and cosines then make up the number.
    for (int order = 1; found.size() <= count; order++) {
      addIfIndependent(cosine(order), found);
    }
    patterns = found.subList(1, found.size()).toArray(float[][]::new);
  }

  private static void addIfIndependent(float[] pattern, List<float[]> found) {
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; pass++) {
      normalize(pattern);
      found.forEach(other -> Rows.add(pattern, -Rows.dot(pattern, other), other));
      if (!(Rows.dot(pattern, pattern) > DEPENDENT * DEPENDENT)) {
        return;
      }
    }
    normalize(pattern);
    found.add(pattern);
  }

  private static void normalize(float[] pattern) {
    double squares = 0;
    for (double entry : pattern) {
      squares += entry * entry;
    }
    for (int t = 0; t < pattern.length; t++) {
      pattern[t] = (float) (pattern[t] / Math.sqrt(squares));
    }
  }
}
