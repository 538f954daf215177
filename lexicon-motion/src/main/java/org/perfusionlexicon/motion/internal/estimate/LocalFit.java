package org.perfusionlexicon.motion.internal.estimate;

import org.perfusionlexicon.motion.internal.volume.Blur;
import org.perfusionlexicon.motion.internal.volume.Rows;

/**
 * Regression on a reference image within each point's neighbourhood. It explains a change of
 * contrast between two tissues that meet there, but not a shift of the edge between them.
 */
final class LocalFit {
  private final Blur window;
  private final float[] reference;
  private final float[] trust;
  private final float[] perTrust;
  private final float[] mean;
  private final float[] leverage;

  /** Takes the variance below which the reference shows no structure to regress on. */
  LocalFit(Blur window, float[] reference, float[] trust, double leastVariance) {
    this.window = window;
    this.reference = reference;
    this.trust = trust;
    perTrust = window.apply(trust);
    for (int i = 0; i < perTrust.length; i++) {
      perTrust[i] = perTrust[i] > 1e-6 ? 1 / perTrust[i] : 0;
    }
    mean = mean(reference);
    leverage = mean(Rows.product(reference, reference));
    for (int i = 0; i < mean.length; i++) {
      float variance = leverage[i] - mean[i] * mean[i];
      leverage[i] =
          (reference[i] - mean[i]) / ((variance > 0 ? variance : 0) + (float) leastVariance);
    }
  }

  /** Gives the mean of the trusted values around each point. */
  float[] mean(float[] values) {
    return Rows.product(window.apply(Rows.product(values, trust)), perTrust);
  }

  /** Gives what the regression leaves of the values. */
  float[] residual(float[] values) {
    float[] level = mean(values);
    float[] slope = mean(Rows.product(values, reference));
    Rows.add(slope, -1, Rows.product(level, mean));
    float[] left = values.clone();
    Rows.add(left, -1, level);
    Rows.add(left, -1, Rows.product(slope, leverage));
    return left;
  }
}
