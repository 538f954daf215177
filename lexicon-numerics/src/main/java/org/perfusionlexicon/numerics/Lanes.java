package org.perfusionlexicon.numerics;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Makes and moves rows that hold one number for each of n voxels, as the lanes of a vector do.
 *
 * <p>Java 17 turns a loop into vector instructions only if it is about as short as those of the
 * {@code Lane} classes, and indexes every array alike. Each voxel's result is the same whichever
 * others come with it.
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

  /** Sets some voxels of a row to one number. */
  public static void fill(double[] row, double number, int[] voxels) {
    for (int voxel : voxels) {
      row[voxel] = number;
    }
  }

  /** Lists the voxels of a set. */
  public static int[] voxels(BitSet set) {
    int[] voxels = new int[set.cardinality()];
    for (int i = 0, voxel = -1; i < voxels.length; i++) {
      voxel = set.nextSetBit(voxel + 1);
      voxels[i] = voxel;
    }
    return voxels;
  }

  /** Adds some voxels to a set. */
  public static void mark(BitSet set, int[] voxels) {
    for (int voxel : voxels) {
      set.set(voxel);
    }
  }

  /** Fills an array with consecutive indices. */
  public static void countFrom(int first, int[] indices) {
    for (int i = 0; i < indices.length; i++) {
      indices[i] = first + i;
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
}
