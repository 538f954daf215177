package org.perfusionlexicon.perfusion.internal.extraction;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.numerics.LaneArithmetic;

/** The first-order error sqrt(g' C g) of something derived from one voxel's fitted parameters. */
final class ErrorPropagation {
  private static final double STEP = 1e-7;

  private final int[] used;
  private final double[] gradient;
  private int count;

  /** Makes room for so many terms. */
  ErrorPropagation(int terms) {
    used = new int[terms];
    gradient = new double[terms];
  }

  /** The step of a forward difference from here. */
  static double step(double at) {
    return STEP * Math.max(Math.abs(at), STEP);
  }

  /** A port of a parameter's name that holds another value was fixed, not fitted. */
  static boolean isFitted(Parameters fitted, int index, double bound) {
    return index >= 0 && bound == fitted.values().get(index).value();
  }

  static void requireSameFit(Parameters fitted, Matrix covariance) {
    int size = fitted.names().size();
    if (covariance.rows() != size || covariance.columns() != size) {
      throw new InputException(
          "covariance",
          "it is "
              + covariance.rows()
              + " by "
              + covariance.columns()
              + ", for "
              + size
              + " parameters",
          "Give both from the same fit");
    }
  }

  /**
   * The error of each voxel of a block.
   *
   * @param gradient by parameter, the row of derivatives; null for one that is not used
   */
  static double[] ofRows(double[] @Nullable [] gradient, double[][] covariance, int count) {
    double[] variance = new double[count];
    boolean any = false;
    for (int j = 0; j < gradient.length; j++) {
      for (int k = 0; k < gradient.length; k++) {
        double[] first = gradient[j];
        double[] second = gradient[k];
        if (first != null && second != null) {
          LaneArithmetic.addProduct(
              variance, first, covariance[j * gradient.length + k], second, count);
          any = true;
        }
      }
    }
    if (!any) {
      Arrays.fill(variance, Double.NaN);
    }
    LaneArithmetic.root(variance, count);
    return variance;
  }

  /** Adds the derivative by the parameter of this index. */
  void add(int index, double derivative) {
    gradient[count] = derivative;
    used[count++] = index;
  }

  /** The error, which is NaN if nothing was added. It then starts afresh. */
  double finish(Matrix covariance) {
    double variance = count == 0 ? Double.NaN : 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        variance += gradient[i] * covariance.get(used[i], used[j]) * gradient[j];
      }
    }
    count = 0;
    return Math.sqrt(variance);
  }
}
