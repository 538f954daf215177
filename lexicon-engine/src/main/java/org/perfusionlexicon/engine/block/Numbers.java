package org.perfusionlexicon.engine.block;

import java.util.List;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;

/**
 * A value as its coherent numbers in order, and back. Types are told apart by class, since testing
 * one object against two interfaces in turn is slow before Java 23.
 */
public final class Numbers {
  private Numbers() {}

  /** How many numbers a value holds; none for words and images. */
  public static int count(Value value) {
    if (value instanceof Matrix matrix) {
      return matrix.rows() * matrix.columns();
    }
    if (value instanceof Parameters named) {
      return named.values().size();
    }
    return value instanceof Samples samples ? samples.size() : 0;
  }

  /** Copies a value's numbers to the start of an array. */
  public static void copy(Value value, double[] numbers) {
    if (value instanceof Scalar scalar) {
      numbers[0] = scalar.value();
    } else if (value instanceof Curve curve) {
      curve.data().copyTo(numbers);
    } else if (value instanceof Vector vector) {
      vector.copyTo(numbers);
    } else if (value instanceof Parameters named) {
      for (int k = 0; k < named.values().size(); k++) {
        numbers[k] = named.values().get(k).value();
      }
    } else if (value instanceof Matrix matrix) {
      System.arraycopy(matrix.toArray(), 0, numbers, 0, count(matrix));
    }
  }

  /** Whether both hold numbers, and differ in nothing else that rows would lose. */
  static boolean areAlike(Value one, Value other) {
    if (one instanceof Scalar) {
      return other instanceof Scalar;
    }
    if (one instanceof Curve a) {
      return other instanceof Curve b && a.grid().equals(b.grid());
    }
    if (one instanceof Vector a) {
      return other instanceof Vector b && a.size() == b.size();
    }
    if (one instanceof Parameters a) {
      return other instanceof Parameters b && a.names().equals(b.names());
    }
    return one instanceof Matrix a
        && other instanceof Matrix b
        && a.rows() == b.rows()
        && a.columns() == b.columns();
  }

  /** A value like the example, which keeps the array. */
  static Value like(Value example, double[] numbers) {
    if (example instanceof Scalar scalar) {
      return new Scalar(numbers[0], scalar.unit());
    }
    if (example instanceof Curve curve) {
      return curve.withValues(numbers, curve.unit());
    }
    if (example instanceof Vector vector) {
      return Vector.adopt(numbers, vector.unit());
    }
    if (example instanceof Matrix matrix) {
      return Matrix.adopt(matrix.rows(), matrix.columns(), numbers, matrix.unit());
    }
    Parameters named = (Parameters) example;
    Scalar[] members = new Scalar[numbers.length];
    for (int k = 0; k < members.length; k++) {
      members[k] = new Scalar(numbers[k], named.values().get(k).unit());
    }
    return new Parameters(named.names(), List.of(members));
  }
}
