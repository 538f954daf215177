package org.perfusionlexicon.api.internal.numerics;

import java.util.Arrays;
import org.perfusionlexicon.api.value.Unit;

/**
 * Arithmetic on rows that hold one number for each of n voxels. Java 17 turns a loop into vector
 * instructions only if it is about as short as these, and indexes every array alike. Each voxel's
 * result is the same whichever others come with it.
 */
public final class Lanes {
  /** So many rows stay in the nearest cache while every sum takes its share of them. */
  private static final int TILE = 8;

  private static final int[] NONE = {};

  private Lanes() {}

  /** So many rows of zeros. With its header each fills whole cache lines, so that they align. */
  public static double[][] rows(int count, int n) {
    double[][] rows = new double[count][];
    for (int k = 0; k < count; k++) {
      rows[k] = new double[((n + 1) | 7) - 1];
    }
    return rows;
  }

  /** These rows if they are that many and long enough; else new ones. */
  public static double[][] reuse(double[][] rows, int count, int n) {
    return rows.length == count && (count == 0 || rows[0].length >= n) ? rows : rows(count, n);
  }

  /** A row of one number. */
  public static double[] filled(double number, int n) {
    double[] row = new double[n];
    fill(row, number, n);
    return row;
  }

  /** Sets a row to one number. */
  public static void fill(double[] row, double number, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = number;
    }
  }

  /** Sets some voxels of a row to one number. */
  public static void fill(double[] row, double number, int[] voxels) {
    for (int voxel : voxels) {
      row[voxel] = number;
    }
  }

  /**
   * The voxels whose number is NaN or outside these bounds. Finding a block's exceptions with this
   * one loop spares the compiler a loop over all voxels for each rule.
   */
  public static int[] outside(double[] row, double lower, double upper, int n) {
    int i = 0;
    while (i < n && row[i] >= lower && row[i] <= upper) {
      i++;
    }
    return i == n ? NONE : listOutside(row, lower, upper, i, n);
  }

  private static int[] listOutside(double[] row, double lower, double upper, int first, int n) {
    int[] voxels = new int[n - first];
    int count = 0;
    for (int i = first; i < n; i++) {
      if (!(row[i] >= lower && row[i] <= upper)) {
        voxels[count++] = i;
      }
    }
    return Arrays.copyOf(voxels, count);
  }

  /** The voxels whose number is NaN. */
  public static int[] missing(double[] row, int n) {
    return outside(row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, n);
  }

  /** Divides the target by a row. */
  public static void divide(double[] target, double[] divisors, int n) {
    for (int i = 0; i < n; i++) {
      target[i] /= divisors[i];
    }
  }

  /** Fills an array with consecutive indices. */
  public static void countFrom(int first, int[] indices) {
    for (int i = 0; i < indices.length; i++) {
      indices[i] = first + i;
    }
  }

  /** Brings each number within bounds. */
  public static void clip(double[] row, double lower, double upper, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = Math.max(lower, Math.min(upper, row[i]));
    }
  }

  /** Copies numbers of single precision into a row. */
  public static void widen(float[] numbers, int first, double[] row, int at, int n) {
    for (int i = 0; i < n; i++) {
      row[at + i] = numbers[first + i];
    }
  }

  /** The reverse of {@link #widen}. All NaNs get one pattern, so equal results are equal bytes. */
  public static void narrow(double[] row, int first, float[] numbers, int at, int n) {
    for (int i = 0; i < n; i++) {
      double number = row[first + i];
      numbers[at + i] = Double.isNaN(number) ? Float.NaN : (float) number;
    }
  }

  /** Converts numbers in a unit to coherent ones. */
  public static void toCoherent(Unit unit, double[][] rows, int n) {
    for (int k = 0; unit.toCoherent(1) != 1 && k < rows.length; k++) {
      toCoherent(unit, rows[k], n);
    }
  }

  private static void toCoherent(Unit unit, double[] row, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = unit.toCoherent(row[i]);
    }
  }

  /** Converts coherent numbers to a unit. */
  public static void fromCoherent(Unit unit, double[] row, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = unit.fromCoherent(row[i]);
    }
  }

  /** Sets every row to zero. */
  public static void clear(double[][] rows) {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /** Copies one voxel's numbers out of the rows. */
  public static void take(double[][] rows, int voxel, double[] numbers) {
    for (int k = 0; k < rows.length; k++) {
      numbers[k] = rows[k][voxel];
    }
  }

  /** Copies one voxel's numbers into the rows. */
  public static void put(double[][] rows, int voxel, double[] numbers) {
    for (int k = 0; k < rows.length; k++) {
      rows[k][voxel] = numbers[k];
    }
  }

  /** The rows of some of the voxels. */
  public static double[][] pick(double[][] rows, int[] voxels, int n) {
    double[][] picked = rows(rows.length, n);
    for (int k = 0; k < rows.length; k++) {
      pick(rows[k], voxels, picked[k], n);
    }
    return picked;
  }

  /** Fills the start of a row from some places of another; of the same one, if they ascend. */
  public static void pick(double[] row, int[] voxels, double[] picked, int n) {
    for (int i = 0; i < n; i++) {
      picked[i] = row[voxels[i]];
    }
  }

  /** For each row of a matrix, the sum of the rows with its entries as weights. */
  public static double[][] multiply(double[][] matrix, double[][] rows, int n) {
    double[][] sums = rows(matrix.length, n);
    multiply(matrix, rows, sums, n);
    return sums;
  }

  /** The same into other rows that are given. */
  public static void multiply(double[][] matrix, double[][] rows, double[][] sums, int n) {
    if (rows.length == 0) {
      clear(sums);
    }
    for (int first = 0; first < rows.length; first += TILE) {
      int end = Math.min(first + TILE, rows.length);
      for (int m = 0; m < matrix.length; m++) {
        weigh(sums[m], matrix[m], rows, first, end, first > 0, n);
      }
    }
  }

  /** Adds weighted rows, from the first to before the end. */
  public static void addWeighted(
      double[] target, double[] weights, double[][] rows, int first, int end, int n) {
    weigh(target, weights, rows, first, end, true, n);
  }

  /** Two or four rows go in each pass. If one is lacking, the last is repeated with no weight. */
  private static void weigh(
      double[] target, double[] weights, double[][] rows, int first, int end, boolean adds, int n) {
    for (int k = first; k < end; k += 4) {
      int last = Math.min(k + 3, end - 1);
      double ofLast = (last - k) % 2 == 1 ? weights[last] : 0;
      boolean sets = !adds && k == first;
      if (last - k < 2 && sets) {
        setScaled(target, weights[k], rows[k], ofLast, rows[last], n);
      } else if (last - k < 2) {
        addScaled(target, weights[k], rows[k], ofLast, rows[last], n);
      } else if (sets) {
        setFour(
            target,
            weights[k],
            rows[k],
            weights[k + 1],
            rows[k + 1],
            weights[k + 2],
            rows[k + 2],
            ofLast,
            rows[last],
            n);
      } else {
        addFour(
            target,
            weights[k],
            rows[k],
            weights[k + 1],
            rows[k + 1],
            weights[k + 2],
            rows[k + 2],
            ofLast,
            rows[last],
            n);
      }
    }
  }

  private static void addScaled(
      double[] target, double a, double[] x, double b, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a * x[i] + b * y[i];
    }
  }

  private static void setFour(
      double[] target,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z,
      int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  private static void addFour(
      double[] target,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z,
      int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  /** The target becomes a x + b y. */
  public static void setScaled(double[] target, double a, double[] x, double b, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a * x[i] + b * y[i];
    }
  }

  /** The target becomes a b + c d − e. */
  public static void setProductsLess(
      double[] target, double[] a, double[] b, double[] c, double[] d, double[] e, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = a[i] * b[i] + c[i] * d[i] - e[i];
    }
  }

  /** The target gains a b, and then c d. */
  public static void addProducts(
      double[] target, double[] a, double[] b, double[] c, double[] d, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = target[i] + a[i] * b[i] + c[i] * d[i];
    }
  }

  /** The target gains a b c. */
  public static void addProduct(double[] target, double[] a, double[] b, double[] c, int n) {
    for (int i = 0; i < n; i++) {
      target[i] += a[i] * b[i] * c[i];
    }
  }

  /** For each voxel, the sum of the squares of its numbers. */
  public static double[] squares(double[][] rows, int n) {
    double[] sums = new double[n];
    double[] zeros = new double[n];
    for (int k = 0; k < rows.length; k += 2) {
      double[] second = k + 1 < rows.length ? rows[k + 1] : zeros;
      addProducts(sums, rows[k], rows[k], second, second, n);
    }
    return sums;
  }

  /** Takes the square root of each number. */
  public static void root(double[] row, int n) {
    for (int i = 0; i < n; i++) {
      row[i] = Math.sqrt(row[i]);
    }
  }

  /** For each voxel, the first row whose number is largest. Those numbers go to {@code largest}. */
  public static int[] peaks(double[][] rows, double[] largest, int n) {
    System.arraycopy(rows[0], 0, largest, 0, n);
    for (int k = rows.length - 1; k > 0; k -= 2) {
      raise(largest, rows[k - 1], rows[k], n);
    }
    double[] places = filled(rows.length - 1, n);
    for (int k = 0; k < rows.length; k++) {
      mark(places, k, rows[k], largest, n);
    }
    return whole(places);
  }

  /** Keeps the largest of each three numbers. */
  public static void raise(double[] largest, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      largest[i] = Math.max(largest[i], Math.max(x[i], y[i]));
    }
  }

  /** Without a branch: the least shortfall, magnified twice, outweighs any place. */
  private static void mark(double[] places, double place, double[] row, double[] largest, int n) {
    for (int i = 0; i < n; i++) {
      places[i] = Math.min(places[i], place + (largest[i] - row[i]) * 1e200 * 1e200);
    }
  }

  private static int[] whole(double[] row) {
    int[] numbers = new int[row.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (int) row[i];
    }
    return numbers;
  }
}
