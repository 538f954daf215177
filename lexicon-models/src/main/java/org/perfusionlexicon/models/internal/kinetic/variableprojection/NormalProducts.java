package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.perfusionlexicon.numerics.Vectors;

/**
 * Computes JᵀJ and Jᵀr for a few short columns. The sums share one pass, so none waits for itself.
 */
final class NormalProducts {
  private static final int IN_ONE_PASS = 4;

  /** This holds both triangles of JᵀJ. It may be larger than J has columns. */
  final double[][] normal;

  final double[] gradient;

  NormalProducts(int columns) {
    int size = Math.max(columns, IN_ONE_PASS);
    normal = new double[size][size];
    gradient = new double[size];
  }

  void compute(double[][] jacobian, double[] residuals) {
    int last = jacobian.length - 1;
    // Where there are fewer than four columns, the last is repeated.
    firstFour(
        jacobian[0],
        jacobian[Math.min(1, last)],
        jacobian[Math.min(2, last)],
        jacobian[Math.min(3, last)],
        residuals);
    for (int j = IN_ONE_PASS; j <= last; j++) {
      gradient[j] = Vectors.unrolledDot(jacobian[j], residuals);
      for (int k = 0; k <= j; k++) {
        set(j, k, Vectors.unrolledDot(jacobian[j], jacobian[k]));
      }
    }
  }

  private void firstFour(double[] a, double[] b, double[] c, double[] d, double[] r) {
    double aa = 0;
    double ba = 0;
    double bb = 0;
    double ca = 0;
    double cb = 0;
    double cc = 0;
    double da = 0;
    double db = 0;
    double dc = 0;
    double dd = 0;
    double ra = 0;
    double rb = 0;
    double rc = 0;
    double rd = 0;
    for (int i = 0; i < r.length; i++) {
      aa += a[i] * a[i];
      ba += b[i] * a[i];
      bb += b[i] * b[i];
      ca += c[i] * a[i];
      cb += c[i] * b[i];
      cc += c[i] * c[i];
      da += d[i] * a[i];
      db += d[i] * b[i];
      dc += d[i] * c[i];
      dd += d[i] * d[i];
      ra += r[i] * a[i];
      rb += r[i] * b[i];
      rc += r[i] * c[i];
      rd += r[i] * d[i];
    }
    set(0, 0, aa);
    set(1, 0, ba);
    set(1, 1, bb);
    set(2, 0, ca);
    set(2, 1, cb);
    set(2, 2, cc);
    set(3, 0, da);
    set(3, 1, db);
    set(3, 2, dc);
    set(3, 3, dd);
    gradient[0] = ra;
    gradient[1] = rb;
    gradient[2] = rc;
    gradient[3] = rd;
  }

  private void set(int j, int k, double product) {
    normal[j][k] = product;
    normal[k][j] = product;
  }
}
