package org.perfusionlexicon.motion.internal.estimate;

import java.util.Arrays;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Rows;
import org.perfusionlexicon.numerics.Quantiles;

/**
 * How much a change of each point's time course counts. A pattern weighs the inverse of its
 * variance in the neighbourhood, so it counts for little where contrast really follows it, and pins
 * the motion elsewhere. All that lies beyond the leading patterns shares one weight.
 */
final class Weighting {
  // So many points of every frame stay in the processor's cache.
  private static final int CHUNK = 1024;

  private final Warped series;
  private final float[][] patterns;
  private final float[][] byFrame;
  private final float[][] scores;
  private final float[][] weights;
  private final float[] restWeight;
  private final float[] trust;
  private final float noise;
  private final Workspace workspace;

  /** Takes the least noise to assume, as a share of the mean size of the structure. */
  Weighting(
      Warped series,
      float[][] patterns,
      Blur neighbourhood,
      double leastNoise,
      Workspace workspace) {
    this.series = series;
    this.patterns = patterns;
    this.workspace = workspace;
    trust = series.trust;
    byFrame = new float[series.changes.length][patterns.length];
    for (int k = 0; k < patterns.length; k++) {
      for (int t = 0; t < byFrame.length; t++) {
        byFrame[t][k] = patterns[k][t];
      }
    }
    scores = new float[patterns.length][trust.length];
    float[] rest = new float[trust.length];
    inChunks((from, to) -> decompose(rest, from, to));
    noise = noise(rest, series, leastNoise);
    restWeight = inverse(neighbourhood.apply(rest));
    weights = new float[patterns.length][];
    workspace.forEach(
        patterns.length,
        k -> weights[k] = inverse(neighbourhood.apply(Rows.product(scores[k], scores[k]))));
  }

  /** Fills in the scores, and the variance of each component that the patterns leave. */
  private void decompose(float[] rest, int from, int to) {
    int size = to - from;
    float[][] rows = chunk(series.changes, from, to);
    float[][] own = scores(rows, size);
    float[] variance = new float[size];
    float[] fitted = new float[size];
    for (int t = 0; t < rows.length; t++) {
      Arrays.fill(fitted, 0);
      Rows.addAll(fitted, byFrame[t], own, 0, 0, size);
      Rows.add(fitted, -1, rows[t]);
      Rows.addProduct(variance, fitted, fitted, 0, size);
    }
    for (int i = 0; i < size; i++) {
      rest[from + i] = variance[i] / (rows.length - 1 - patterns.length);
    }
    for (int k = 0; k < own.length; k++) {
      System.arraycopy(own[k], 0, scores[k], from, size);
    }
  }

  private static float[][] chunk(float[][] rows, int from, int to) {
    float[][] chunk = new float[rows.length][];
    Arrays.setAll(chunk, t -> Arrays.copyOfRange(rows[t], from, to));
    return chunk;
  }

  private float[][] scores(float[][] rows, int size) {
    float[][] own = new float[patterns.length][size];
    for (int k = 0; k < own.length; k++) {
      Rows.addAll(own[k], patterns[k], rows, 0, 0, size);
    }
    return own;
  }

  /** The median of the variance that is left, over the points with more structure than the mean. */
  private static float noise(float[] rest, Warped series, double leastNoise) {
    double level = 0;
    for (float value : series.structure) {
      level += Math.abs(value);
    }
    level /= rest.length;
    double[] inTissue = new double[rest.length / 3 + 1];
    int count = 0;
    for (int i = 0; i < rest.length; i += 3) {
      if (series.trust[i] > 0 && Math.abs(series.structure[i]) >= level) {
        inTissue[count++] = rest[i];
      }
    }
    double median = count == 0 ? 0 : Quantiles.medianInPlace(Arrays.copyOf(inTissue, count));
    double least = leastNoise * (level > 0 ? level : 1);
    return (float) Math.max(median, least * least);
  }

  private float[] inverse(float[] variance) {
    for (int i = 0; i < variance.length; i++) {
      variance[i] = trust[i] / (noise + variance[i]);
    }
    return variance;
  }

  /** Gives the share of a component that is not noise, from its weights. */
  private float[] signalShare(float[] of) {
    float[] share = new float[of.length];
    for (int i = 0; i < share.length; i++) {
      share[i] = trust[i] > 0 ? 1 - 2 * noise * of[i] / trust[i] : 0;
    }
    return share;
  }

  /**
   * Takes out of the series what a {@link LocalFit} to the mean frame explains of each pattern.
   * That is a change of contrast, which would otherwise pull the same way all along an edge.
   */
  void removeLocalContrast(Blur window) {
    LocalFit fit = new LocalFit(window, series.structure, trust, noise);
    float[][] taken = new float[patterns.length][];
    workspace.forEach(
        patterns.length,
        k -> {
          taken[k] = fit.residual(scores[k]);
          Rows.add(taken[k], -1, scores[k]);
          float[] share = signalShare(weights[k]);
          for (int i = 0; i < share.length; i++) {
            taken[k][i] *= Math.max(0, share[i]);
          }
        });
    workspace.forEach(
        byFrame.length, t -> Rows.addAll(series.changes[t], byFrame[t], taken, 0, 0, trust.length));
  }

  float[][] patterns() {
    return patterns;
  }

  /** Gives the patterns' entries, by frame. */
  float[][] byFrame() {
    return byFrame;
  }

  /** The weights of a pattern or, for the index after the last, of all the other components. */
  float[] weights(int pattern) {
    return pattern < patterns.length ? weights[pattern] : restWeight;
  }

  /** Replaces each point's time course, less its mean, by its product with the point's weights. */
  void apply(float[][] rows) {
    inChunks((from, to) -> scale(rows, weights, restWeight, false, from, to));
  }

  /**
   * Takes out of each axis's gradients the components in which the series shows only noise. Noise
   * in a gradient would otherwise draw a frame to where interpolation smooths it most.
   */
  void denoise(float[][][] byAxis) {
    float[][] shares = Arrays.stream(weights).map(this::signalShare).toArray(float[][]::new);
    float[] restShare = signalShare(restWeight);
    for (float[][] rows : byAxis) {
      inChunks((from, to) -> scale(rows, shares, restShare, true, from, to));
    }
  }

  /** Multiplies each component of each point's time course by its own factor. */
  private void scale(
      float[][] rows, float[][] factors, float[] ofRest, boolean keepsMean, int from, int to) {
    int size = to - from;
    float[][] own = chunk(rows, from, to);
    float[] mean = Rows.centre(own);
    float[][] parts = scores(own, size);
    float[] rest = Arrays.copyOfRange(ofRest, from, to);
    for (int k = 0; k < parts.length; k++) {
      float[] excess = Arrays.copyOfRange(factors[k], from, to);
      Rows.add(excess, -1, rest);
      Rows.setProduct(parts[k], parts[k], excess, 0, size);
    }
    for (int t = 0; t < own.length; t++) {
      Rows.setProduct(own[t], own[t], rest, 0, size);
      Rows.addAll(own[t], byFrame[t], parts, 0, 0, size);
      if (keepsMean) {
        Rows.add(own[t], 1, mean);
      }
      System.arraycopy(own[t], 0, rows[t], from, size);
    }
  }

  private interface Stretch {
    void run(int from, int to);
  }

  private void inChunks(Stretch work) {
    int size = trust.length;
    workspace.forEach(
        (size + CHUNK - 1) / CHUNK, c -> work.run(c * CHUNK, Math.min(size, (c + 1) * CHUNK)));
  }
}
