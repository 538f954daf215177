package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.internal.numerics.LaneSums;
import org.perfusionlexicon.api.internal.numerics.RowPool;

/** A few orthonormal curves that nearly span many, so that comparing data with all is cheap. */
final class Basis {
  private final double[][] axes;

  /** Takes the curve least well spanned until none is off by this share. It uses the curves up. */
  Basis(List<double[]> curves, double tolerance) {
    double[] left = new double[curves.size()];
    Arrays.setAll(left, c -> normalize(curves.get(c)) > 0 ? 1 : 0);
    List<double[]> found = new ArrayList<>();
    for (int worst = largest(left); left[worst] > tolerance * tolerance; worst = largest(left)) {
      double[] axis = curves.get(worst).clone();
      normalize(axis);
      found.add(axis);
      for (int c = 0; c < left.length; c++) {
        if (left[c] > tolerance * tolerance) {
          double along = takeOut(axis, curves.get(c));
          left[c] -= along * along;
        }
      }
    }
    axes = found.toArray(double[][]::new);
  }

  int size() {
    return axes.length;
  }

  void project(double[] curve, double[] coordinates) {
    multiply(axes, curve, coordinates);
  }

  /** The same for a block's curves, in rows. */
  double[][] project(double[][] curves, RowPool pool) {
    double[][] coordinates = pool.take(axes.length);
    LaneSums.multiply(axes, curves, coordinates, pool.voxels());
    return coordinates;
  }

  /** The product of each row with a vector. Four rows share each pass; the last may be repeated. */
  static void multiply(double[][] rows, double[] x, double[] products) {
    int last = rows.length - 1;
    for (int row = 0; row <= last; row += 4) {
      double[] first = rows[row];
      double[] second = rows[Math.min(row + 1, last)];
      double[] third = rows[Math.min(row + 2, last)];
      double[] fourth = rows[Math.min(row + 3, last)];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = 0; i < x.length; i++) {
        a += first[i] * x[i];
        b += second[i] * x[i];
        c += third[i] * x[i];
        d += fourth[i] * x[i];
      }
      products[row] = a;
      products[Math.min(row + 1, last)] = b;
      products[Math.min(row + 2, last)] = c;
      products[Math.min(row + 3, last)] = d;
    }
  }

  /** Removes the part of x along a unit axis, and returns its size. */
  static double takeOut(double[] axis, double[] x) {
    double along = dot(axis, x);
    for (int i = 0; i < x.length; i++) {
      x[i] -= along * axis[i];
    }
    return along;
  }

  /** Scales to unit length, unless it has none, and returns the length it had. */
  static double normalize(double[] x) {
    double length = Math.sqrt(dot(x, x));
    for (int i = 0; length > 0 && i < x.length; i++) {
      x[i] /= length;
    }
    return length;
  }

  /** Four sums run side by side, since each addition waits for the one before. */
  static double dot(double[] x, double[] y) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  private static int largest(double[] x) {
    int best = 0;
    for (int i = 1; i < x.length; i++) {
      best = x[i] > x[best] ? i : best;
    }
    return best;
  }
}
