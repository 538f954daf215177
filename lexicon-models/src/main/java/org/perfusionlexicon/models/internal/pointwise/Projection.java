package org.perfusionlexicon.models.internal.pointwise;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Finds by linear least squares the parameters in which a model is linear, the rest being given.
 */
final class Projection {
  private static final double DEPENDENT = 1e-11;

  private final ModelFunction function;
  private final List<In.Range> bounds;
  private final int[] linear;
  private final double[] data;
  private final double[] residual;
  private final double[][] basis;
  private final double[][] normal;

  Projection(ModelFunction function, List<In.Range> bounds, int[] linear, double[] data) {
    this.function = function;
    this.bounds = bounds;
    this.linear = linear;
    this.data = data;
    residual = new double[data.length];
    basis = new double[linear.length][data.length];
    normal = new double[linear.length][linear.length + 1];
  }

  /** Sets the linear parameters, within their bounds, and gives the sum of squares or NaN. */
  double complete(double[] parameters) {
    int count = linear.length;
    for (int j : linear) {
      parameters[j] = 0;
    }
    function.evaluate(parameters, residual);
    for (int j = 0; j < count; j++) {
      parameters[linear[j]] = 1;
      function.evaluate(parameters, basis[j]);
      parameters[linear[j]] = 0;
      subtract(basis[j], 1, residual);
    }
    for (int i = 0; i < data.length; i++) {
      residual[i] = data[i] - residual[i];
    }
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        normal[j][k] = k < j ? normal[k][j] : Vectors.dot(basis[j], basis[k]);
      }
      normal[j][count] = Vectors.dot(basis[j], residual);
    }
    eliminate();
    for (int j = 0; j < count; j++) {
      In.Range range = bounds.get(linear[j]);
      parameters[linear[j]] = Math.max(range.lower(), Math.min(normal[j][count], range.upper()));
      subtract(residual, parameters[linear[j]], basis[j]);
    }
    return Vectors.dot(residual, residual);
  }

  /** Gauss-Jordan elimination. A term that adds nothing to the earlier ones gets 0. */
  private void eliminate() {
    for (int j = 0; j < linear.length; j++) {
      double pivot = normal[j][j];
      double scale = pivot > DEPENDENT * Vectors.dot(basis[j], basis[j]) ? 1 / pivot : 0;
      for (int k = 0; k <= linear.length; k++) {
        normal[j][k] *= scale;
      }
      for (int row = 0; row < linear.length; row++) {
        if (row != j) {
          subtract(normal[row], normal[row][j], normal[j]);
        }
      }
    }
  }

  private static void subtract(double[] from, double factor, double[] values) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= factor * values[i];
    }
  }
}
