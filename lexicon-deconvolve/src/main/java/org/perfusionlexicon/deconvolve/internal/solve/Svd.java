package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.perfusionlexicon.api.internal.numerics.SingularTerms;

/** A singular value decomposition, without the terms that are zero to rounding. */
final class Svd {

  /** The singular values, largest first. */
  final double[] values;

  /** The left singular vector of each. */
  final double[][] left;

  /** The right singular vector of each. */
  final double[][] right;

  Svd(SingularTerms terms) {
    values = terms.values();
    left = terms.left();
    right = terms.right();
  }

  /** Decomposes a matrix that is given by rows. */
  static Svd of(double[][] rows) {
    int m = rows.length;
    int n = rows[0].length;
    INDArray s = Blas.zeros(Math.min(m, n), 1);
    INDArray u = Blas.zeros(m, m);
    INDArray vt = Blas.zeros(n, n);
    Nd4j.getBlasWrapper().lapack().gesvd(Blas.copyOf(rows), s, u, vt);
    double[] all = Blas.columns(s)[0];
    double[][] transposed = Blas.columns(vt);
    double[][] proposed = new double[all.length][];
    Arrays.setAll(
        proposed, k -> Arrays.stream(transposed).mapToDouble(column -> column[k]).toArray());
    return new Svd(SingularTerms.checked(rows, all, Blas.columns(u), proposed));
  }

  /** The number of singular values above a fraction of the largest. */
  int rank(double threshold) {
    return (int) Arrays.stream(values).filter(value -> value > threshold * values[0]).count();
  }
}
