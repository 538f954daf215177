package org.perfusionlexicon.optimize.internal.regularization;

import java.util.Arrays;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.SingularTerms;

/** The singular values and left singular vectors of the matrix at port A. This loads ND4J. */
final class Spectrum {

  private final Vector values;
  private final double[][] left;

  /** Data in the basis of the left singular vectors. */
  static final class Projection {
    final double[] coefficients;
    final double outside;

    Projection(double[] coefficients, double outside) {
      this.coefficients = coefficients;
      this.outside = outside;
    }
  }

  Spectrum(Inputs in) {
    Matrix matrix = in.get(LinearProblem.MATRIX);
    double[] entries = matrix.toArray();
    if (!Arrays.stream(entries).allMatch(Double::isFinite)
        || Arrays.stream(entries).allMatch(x -> x == 0)) {
      throw new InputException(
          "'A' is zero, or holds a value that is not finite. Give a matrix of numbers, not all"
              + " zero.");
    }
    SingularTerms terms = SingularTerms.of(split(entries, matrix.columns()));
    values = Vector.of(terms.values());
    left = terms.left();
  }

  private static double[][] split(double[] entries, int length) {
    double[][] parts = new double[entries.length / length][];
    Arrays.setAll(parts, k -> Arrays.copyOfRange(entries, k * length, (k + 1) * length));
    return parts;
  }

  /** The singular values that are not zero to rounding, largest first. */
  Vector values() {
    return values;
  }

  int rows() {
    return left[0].length;
  }

  Projection project(Inputs in) {
    double[] rest = LinearProblem.data(in, rows()).toArray();
    double[] coefficients = new double[left.length];
    for (int k = 0; k < left.length; k++) {
      for (int i = 0; i < rest.length; i++) {
        coefficients[k] += left[k][i] * rest[i];
      }
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= coefficients[k] * left[k][i];
      }
    }
    double outside = 0;
    for (double value : rest) {
      outside += value * value;
    }
    return new Projection(coefficients, left.length == rest.length ? 0 : outside);
  }
}
