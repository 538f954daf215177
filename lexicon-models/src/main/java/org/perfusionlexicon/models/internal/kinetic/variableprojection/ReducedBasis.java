package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A few orthonormal curves that nearly span a dictionary, so that comparing data with all its
 * responses is cheap.
 */
final class ReducedBasis {
  private final double[][] axes;
  private final double[] roots;

  /** Builds the basis of curves without weights. */
  ReducedBasis(List<double[]> curves, double tolerance) {
    this(curves, tolerance, new double[0]);
  }

  /**
   * Builds the basis by pivoted Gram-Schmidt, until no curve is off by this share. It overwrites
   * the curves.
   *
   * @param roots the square roots of the points' weights, which projecting then applies; or none
   */
  ReducedBasis(List<double[]> curves, double tolerance, double[] roots) {
    this.roots = roots;
    curves.forEach(this::weigh);
    double[] left = new double[curves.size()];
    Arrays.setAll(left, c -> normalize(curves.get(c)) > 0 ? 1 : 0);
    List<double[]> found = new ArrayList<>();
    for (int worst = Vectors.peak(left);
        left[worst] > tolerance * tolerance;
        worst = Vectors.peak(left)) {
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
    found.forEach(this::weigh);
  }

  private void weigh(double[] curve) {
    LaneOperations.product(curve, curve, roots, roots.length);
  }

  /** Gives a curve's weighted sum of squares. */
  double squares(double[] curve) {
    double[] weighted = roots.length == 0 ? curve : curve.clone();
    weigh(weighted);
    return Vectors.unrolledDot(weighted, weighted);
  }

  /** Gives that sum for each of a block's curves. */
  double[] squares(double[][] curves, RowPool pool) {
    if (roots.length == 0) {
      return LaneArithmetic.squares(curves, pool.voxels());
    }
    double[] sums = pool.take();
    double[] weight = pool.takeUncleared();
    for (int k = 0; k < curves.length; k++) {
      Lanes.fill(weight, roots[k] * roots[k], pool.voxels());
      LaneArithmetic.addProduct(sums, curves[k], curves[k], weight, pool.voxels());
    }
    return sums;
  }

  int size() {
    return axes.length;
  }

  void project(double[] curve, double[] coordinates) {
    multiply(axes, curve, coordinates);
  }

  /** Projects a block's curves, which are given in rows. */
  double[][] project(double[][] curves, RowPool pool) {
    double[][] coordinates = pool.takeUncleared(axes.length);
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
    double along = Vectors.unrolledDot(axis, x);
    for (int i = 0; i < x.length; i++) {
      x[i] -= along * axis[i];
    }
    return along;
  }

  /** Scales to unit length, unless it has none, and returns the length it had. */
  static double normalize(double[] x) {
    double length = Math.sqrt(Vectors.unrolledDot(x, x));
    for (int i = 0; length > 0 && i < x.length; i++) {
      x[i] /= length;
    }
    return length;
  }
}
