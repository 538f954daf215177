package org.perfusionlexicon.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A singular value decomposition that has been checked, largest value first, without the terms that
 * are zero to rounding. With its AVX-512 kernels, the OpenBLAS that ND4J brings decomposes some
 * matrices wrongly and says nothing, so its answer is never taken on trust.
 *
 * @param left the left singular vector of each value
 * @param right the right singular vector of each value
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record SingularTerms(double[] values, double[][] left, double[][] right) {
  /** A value under this share of the largest is zero to rounding. */
  public static final double ROUNDING = 1e-13;

  private static final double TOLERANCE = 1e-9;

  /** Decomposes a matrix that is given by rows. This loads ND4J. */
  public static SingularTerms of(double[][] rows) {
    return Blas.decompose(rows);
  }

  /**
   * The proposed terms if they decompose the matrix, which is given by rows; else its terms by
   * Jacobi rotations, which take longer.
   */
  public static SingularTerms checked(
      double[][] rows, double[] values, double[][] left, double[][] right) {
    SingularTerms proposed = significant(values, left, right);
    return proposed.decompose(rows) ? proposed : byRotations(rows);
  }

  /** The number of singular values above a fraction of the largest. */
  public int rank(double threshold) {
    return (int) Arrays.stream(values).filter(value -> value > threshold * values[0]).count();
  }

  private static SingularTerms significant(double[] values, double[][] left, double[][] right) {
    double floor = ROUNDING * Arrays.stream(values).max().orElse(0);
    List<Integer> order =
        IntStream.range(0, values.length)
            .filter(k -> values[k] > floor)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -values[k]))
            .toList();
    return new SingularTerms(
        order.stream().mapToDouble(k -> values[k]).toArray(),
        order.stream().map(k -> left[k]).toArray(double[][]::new),
        order.stream().map(k -> right[k]).toArray(double[][]::new));
  }

  /**
   * Tries the identities on one arbitrary vector, which a wrong answer would pass only by chance.
   */
  private boolean decompose(double[][] rows) {
    double[] probe = probe(rows[0].length);
    double[] along = products(right, probe);
    Arrays.setAll(along, k -> values[k] * along[k]);
    double scale = values.length == 0 ? 0 : values[0];
    return agree(products(rows, probe), combination(left, along, rows.length), scale)
        && areOrthonormal(left, rows.length)
        && areOrthonormal(right, probe.length);
  }

  private static boolean areOrthonormal(double[][] vectors, int length) {
    double[] probe = probe(vectors.length);
    return agree(products(vectors, combination(vectors, probe, length)), probe, 1);
  }

  private static double[] probe(int length) {
    return new Random(length).doubles(length, -1, 1).toArray();
  }

  private static double[] products(double[][] vectors, double[] with) {
    double[] products = new double[vectors.length];
    for (int k = 0; k < vectors.length; k++) {
      for (int i = 0; i < with.length; i++) {
        products[k] += vectors[k][i] * with[i];
      }
    }
    return products;
  }

  private static double[] combination(double[][] vectors, double[] weights, int length) {
    double[] sum = new double[length];
    for (int k = 0; k < vectors.length; k++) {
      for (int i = 0; i < length; i++) {
        sum[i] += weights[k] * vectors[k][i];
      }
    }
    return sum;
  }

  private static boolean agree(double[] a, double[] b, double scale) {
    return IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) <= TOLERANCE * scale);
  }

  private static SingularTerms byRotations(double[][] rows) {
    int columns = rows[0].length;
    int size = Math.max(rows.length, columns);
    JacobiSvd svd = new JacobiSvd(size);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        svd.put(i, j, rows[i][j]);
      }
    }
    svd.decompose();
    double[] values = new double[size];
    double[][] left = new double[size][rows.length];
    double[][] right = new double[size][columns];
    for (int k = 0; k < size; k++) {
      int term = k;
      values[k] = Math.sqrt(svd.square(k));
      Arrays.setAll(left[k], i -> svd.scaledLeft(term, i) / values[term]);
      Arrays.setAll(right[k], j -> svd.right(term, j));
    }
    return significant(values, left, right);
  }
}
