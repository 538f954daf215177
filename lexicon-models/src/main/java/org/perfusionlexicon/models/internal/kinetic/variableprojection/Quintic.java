package org.perfusionlexicon.models.internal.kinetic.variableprojection;

/**
 * A polynomial of degree five in the distance t from a node, by its coefficients in rising order.
 */
record Quintic(double a, double b, double c, double d, double e, double f) {
  /**
   * Fits the quintic that meets entry i in value and slope, at a node and at those on either side.
   */
  static Quintic through(double[][] values, double[][] slopes, int node, int i) {
    double value = values[node][i];
    double slope = slopes[node][i];
    double even = (values[node + 1][i] + values[node - 1][i]) / 2 - value;
    double odd = (values[node + 1][i] - values[node - 1][i]) / 2 - slope;
    double fourth = (slopes[node + 1][i] - slopes[node - 1][i]) / 4 - even;
    double fifth = ((slopes[node + 1][i] + slopes[node - 1][i]) / 2 - slope - 3 * odd) / 2;
    return new Quintic(value, slope, even - fourth, odd - fifth, fourth, fifth);
  }

  static Quintic sum(double[] weights, Quintic[] terms) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      Quintic term = terms[i];
      a += weight * term.a;
      b += weight * term.b;
      c += weight * term.c;
      d += weight * term.d;
      e += weight * term.e;
      f += weight * term.f;
    }
    return new Quintic(a, b, c, d, e, f);
  }

  double value(double t) {
    return a + t * (b + t * (c + t * (d + t * (e + t * f))));
  }

  double slope(double t) {
    return b + t * (2 * c + t * (3 * d + t * (4 * e + t * 5 * f)));
  }

  double curvature(double t) {
    return 2 * c + t * (6 * d + t * (12 * e + t * 20 * f));
  }

  /** Finds the maximum by three Newton steps, which is enough for a curve so near a parabola. */
  double peak() {
    double t = -b / (2 * c);
    t -= slope(t) / curvature(t);
    return t - slope(t) / curvature(t);
  }
}
