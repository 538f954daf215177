package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.numerics.JacobiSvd;
import org.perfusionlexicon.numerics.Triangle;

/**
 * (JᵀJ)⁻¹ times a variance. Unknowns on a bound stay in J, so that the others' errors allow for
 * them. Where J has a null space, the unknowns that move along it are undetermined, and the others
 * take the pseudo-inverse.
 */
public final class Covariance {

  // Both limits are squares: of a singular value of J with unit columns, and of an unknown's
  // share in the null space.
  private static final double NULL_VALUE = 1e-16;
  private static final double NULL_SHARE = 1e-12;

  private final int size;
  private final double[][] inverse;
  private final boolean[] undetermined;
  private final double[] scale;

  private final JacobiSvd svd;
  private double variance;
  private @Nullable SweepOperator regular;

  /** For this many unknowns. */
  public Covariance(int unknowns) {
    size = unknowns;
    inverse = new double[size][size];
    undetermined = new boolean[size];
    scale = new double[size];

    svd = new JacobiSvd(size);
  }

  /**
   * Computes it at a minimum, for the variance of a residual. An unknown whose bounds are equal
   * counts as a constant. It holds until the linearization moves.
   */
  public void compute(Linearization at, SearchBounds region, double residualVariance) {
    variance = residualVariance;
    boolean any = false;
    for (int j = 0; j < size; j++) {
      undetermined[j] =
          at.normal(j, j) < Double.MIN_NORMAL || region.lower()[j] == region.upper()[j];
      any |= undetermined[j];
    }
    regular = at.inverse(undetermined, any);
    if (regular == null) {
      pseudoInvert(at);
    }
  }

  /** Whether the data leave this unknown open, however exact they are. */
  public boolean isUndetermined(int j) {
    return undetermined[j];
  }

  /** One entry; NaN for an undetermined unknown. */
  public double get(int j, int k) {
    if (undetermined[j] || undetermined[k]) {
      return Double.NaN;
    }
    return variance
        * (regular != null ? regular.inverse(j, k) : inverse[Math.min(j, k)][Math.max(j, k)]);
  }

  private void pseudoInvert(Linearization at) {
    Triangle triangle = at.triangle();
    for (int j = 0; j < size; j++) {
      scale[j] = undetermined[j] ? 0 : 1 / Math.sqrt(at.normal(j, j));
      for (int i = 0; i < size; i++) {
        svd.put(i, j, triangle.get(i, j) * scale[j]);
      }
    }
    svd.decompose();
    for (int j = 0; j < size; j++) {
      Arrays.fill(inverse[j], 0);
      double share = 0;
      for (int m = 0; m < size; m++) {
        if (svd.square(m) <= NULL_VALUE) {
          share += svd.right(m, j) * svd.right(m, j);
        } else {
          for (int k = j; k < size; k++) {
            inverse[j][k] +=
                svd.right(m, j) * svd.right(m, k) / svd.square(m) * scale[j] * scale[k];
          }
        }
      }
      undetermined[j] |= share > NULL_SHARE;
    }
  }
}
