package org.perfusionlexicon.api.internal.numerics;

import java.util.Arrays;
import org.perfusionlexicon.api.value.Unit;

/**
 * Arithmetic on rows that hold one number for each of n voxels. Java 17 turns a loop into vector
 * instructions only if it is about as short as these, and indexes every array alike. Each voxel's
 * result is the same whichever others come with it.
 */
public final class Lanes {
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

  /** Fills the start of a row, which may be the same one, from some ascending voxels. */
  public static void pick(double[] row, int[] voxels, double[] picked, int n) {
    for (int i = 0; i < n; i++) {
      picked[i] = row[voxels[i]];
    }
  }

  /** For each row of a matrix, the sum of the rows with its entries as weights. */
  public static double[][] multiply(double[][] matrix, double[][] rows, int n) {
    double[][] sums = rows(matrix.length, n);
    for (int k = 0; k < rows.length; k += 4) {
      for (int m = 0; m < matrix.length; m++) {
        addWeighted(sums[m], matrix[m], rows, k, rows.length, n);
      }
    }
    return sums;
  }

  /** Adds up to four weighted rows, from the first to before the end. */
  public static void addWeighted(
      double[] target, double[] weights, double[][] rows, int first, int end, int n) {
    int second = Math.min(first + 1, end - 1);
    int third = Math.min(first + 2, end - 1);
    int fourth = Math.min(first + 3, end - 1);
    addFour(
        target,
        weights[first],
        rows[first],
        second > first ? weights[second] : 0,
        rows[second],
        third > second ? weights[third] : 0,
        rows[third],
        fourth > third ? weights[fourth] : 0,
        rows[fourth],
        n);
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
    for (double[] row : rows) {
      raise(largest, row, n);
    }
    double[] places = filled(rows.length - 1, n);
    for (int k = 0; k < rows.length; k++) {
      mark(places, k, rows[k], largest, n);
    }
    return whole(places);
  }

  /** Keeps the larger of each two numbers. */
  public static void raise(double[] largest, double[] row, int n) {
    for (int i = 0; i < n; i++) {
      largest[i] = Math.max(largest[i], row[i]);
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
