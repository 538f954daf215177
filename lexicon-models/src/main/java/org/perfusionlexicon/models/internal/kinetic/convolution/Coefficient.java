package org.perfusionlexicon.models.internal.kinetic.convolution;

/** A number with its derivatives by a model's parameters; those never set are zero. */
public final class Coefficient {
  final double[] gradient;
  double value;

  Coefficient(int parameters) {
    gradient = new double[parameters];
  }

  /** The number. */
  public double value() {
    return value;
  }

  /** The derivative by the parameter at an index. */
  public double derivative(int parameter) {
    return gradient[parameter];
  }

  /** Sets the number. */
  public Coefficient is(double number) {
    value = number;
    return this;
  }

  /** Sets the derivative by the parameter at an index. */
  public Coefficient by(int parameter, double derivative) {
    gradient[parameter] = derivative;
    return this;
  }
}
