package org.perfusionlexicon.deconvolve.internal.solve;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.lang.ref.Reference;
import java.nio.DoubleBuffer;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.perfusionlexicon.numerics.Blas;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Multiplies a fixed matrix by many columns at once, in off-heap buffers that one thread reuses.
 * Every product has the same shape, so a column's rounding does not depend on how many came with
 * it.
 */
final class BlockProduct implements RowProduct {
  // Each call repacks the matrix, which argues for many columns; the cache argues for few.
  private static final int MOST_COLUMNS = 128;
  private static final int FEWEST_COLUMNS = 64;
  private static final int CACHED_ENTRIES = 1 << 17;

  private final int width;
  private final int height;
  private final int depth;
  private final List<INDArray> arrays;
  private final DoubleBuffer matrixEntries;
  private final DoubleBuffer columnEntries;
  private final DoubleBuffer productEntries;
  private double[][] results = new double[0][];

  BlockProduct(double[][] rows) {
    width =
        Math.max(
            FEWEST_COLUMNS,
            Math.min(MOST_COLUMNS, Integer.highestOneBit(CACHED_ENTRIES / rows.length)));
    height = rows.length;
    depth = rows[0].length;
    arrays = List.of(Blas.copyOf(rows), Blas.zeros(depth, width), Blas.zeros(height, width));
    matrixEntries = Blas.view(arrays.get(0));
    columnEntries = Blas.view(arrays.get(1));
    productEntries = Blas.view(arrays.get(2));
  }

  @Override
  public int width() {
    return width;
  }

  void put(int index, double[] column) {
    columnEntries.put(index * column.length, column);
  }

  /** Multiplies the columns that were put. */
  void multiply() {
    gemm(matrixEntries, height, columnEntries, CblasNoTrans, width);
  }

  @Override
  public double[][] multiply(double[][] rows, int first, int count) {
    results = Lanes.reuse(results, height, width);
    for (int k = 0; k < depth; k++) {
      columnEntries.put(k * width, rows[k], first, count);
    }
    gemm(columnEntries, width, matrixEntries, CblasTrans, height);
    for (int k = 0; k < height; k++) {
      productEntries.get(k * width, results[k], 0, count);
    }
    return results;
  }

  // Straight to ND4J's OpenBLAS, since setting up one of its operations costs twice the product.
  private void gemm(DoubleBuffer left, int rows, DoubleBuffer right, int form, int columns) {
    try {
      cblas_dgemm(
          CblasColMajor,
          CblasNoTrans,
          form,
          rows,
          columns,
          depth,
          1,
          left,
          rows,
          right,
          form == CblasTrans ? columns : depth,
          0,
          productEntries,
          rows);
    } finally {
      Reference.reachabilityFence(arrays);
    }
  }

  void get(int index, double[] product) {
    productEntries.get(index * product.length, product);
  }
}
