package org.perfusionlexicon.numerics;

import java.lang.ref.Reference;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The way into ND4J, which is loaded when this class is first used. */
public final class Blas {
  static {
    // The executor owns the threads, and a product split among more could round differently.
    Nd4j.factory().blas().setMaxThreads(1);
  }

  private Blas() {}

  /** An off-heap matrix of zeros, stored column after column. */
  public static INDArray zeros(int rows, int columns) {
    return Nd4j.create(DataType.DOUBLE, new long[] {rows, columns}, 'f');
  }

  /** A view of the array's memory, valid while the array is reachable. */
  public static DoubleBuffer view(INDArray array) {
    return array.data().asNioDouble();
  }

  /** An off-heap copy of a matrix that is given by rows. */
  public static INDArray copyOf(double[][] rows) {
    INDArray array = zeros(rows.length, rows[0].length);
    DoubleBuffer entries = view(array);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        entries.put(j * rows.length + i, rows[i][j]);
      }
    }
    return array;
  }

  /** The columns of a matrix, on the heap. */
  public static double[][] columns(INDArray array) {
    double[][] columns = new double[(int) array.size(1)][(int) array.size(0)];
    DoubleBuffer entries = view(array);
    try {
      for (int j = 0; j < columns.length; j++) {
        entries.get(j * columns[j].length, columns[j]);
      }
    } finally {
      Reference.reachabilityFence(array);
    }
    return columns;
  }

  /** The products of the columns of a matrix with one another. */
  public static double[][] gram(double[][] rows) {
    INDArray matrix = copyOf(rows);
    INDArray product = zeros(rows[0].length, rows[0].length);
    Nd4j.gemm(matrix, matrix, product, true, false, 1, 0);
    return columns(product);
  }

  /** Decomposes a matrix by LAPACK, and has the answer checked. */
  static SingularTerms decompose(double[][] rows) {
    int m = rows.length;
    int n = rows[0].length;
    INDArray s = zeros(Math.min(m, n), 1);
    INDArray u = zeros(m, m);
    INDArray vt = zeros(n, n);
    Nd4j.getBlasWrapper().lapack().gesvd(copyOf(rows), s, u, vt);
    double[] all = columns(s)[0];
    double[][] transposed = columns(vt);
    double[][] proposed = new double[all.length][];
    Arrays.setAll(
        proposed, k -> Arrays.stream(transposed).mapToDouble(column -> column[k]).toArray());
    return SingularTerms.checked(rows, all, columns(u), proposed);
  }
}
