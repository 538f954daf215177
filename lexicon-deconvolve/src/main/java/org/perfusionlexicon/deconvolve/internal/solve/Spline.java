package org.perfusionlexicon.deconvolve.internal.solve;

import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.support.Grids;

/** The natural cubic spline through a curve: zero before it starts, and level after it ends. */
final class Spline {
  private final Curve curve;
  private final double[] curvature;

  Spline(Curve curve) {
    this.curve = curve;
    int n = curve.size();
    curvature = new double[n];
    double[] upper = new double[n];
    for (int i = 1; i < n - 1; i++) {
      double before = curve.x(i) - curve.x(i - 1);
      double after = curve.x(i + 1) - curve.x(i);
      double bend =
          (curve.get(i + 1) - curve.get(i)) / after - (curve.get(i) - curve.get(i - 1)) / before;
      double pivot = 2 * (before + after) - before * upper[i - 1];
      upper[i] = after / pivot;
      curvature[i] = (6 * bend - before * curvature[i - 1]) / pivot;
    }
    for (int i = n - 2; i > 0; i--) {
      curvature[i] -= upper[i] * curvature[i + 1];
    }
  }

  double at(double x) {
    int i = Grids.floor(curve.grid(), x);
    if (i < 0 || i == curve.size() - 1) {
      return i < 0 ? 0 : curve.get(i);
    }
    double width = curve.x(i + 1) - curve.x(i);
    double b = (x - curve.x(i)) / width;
    double a = 1 - b;
    return a * curve.get(i)
        + b * curve.get(i + 1)
        + ((a * a * a - a) * curvature[i] + (b * b * b - b) * curvature[i + 1]) * width * width / 6;
  }
}
