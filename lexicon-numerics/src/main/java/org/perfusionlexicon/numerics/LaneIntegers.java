package org.perfusionlexicon.numerics;

/** Brings stored integers into {@link Lanes}. */
public final class LaneIntegers {
  private LaneIntegers() {}

  /** Copies integers of 16 bits into a row. */
  public static void widen(
      short[] numbers, int first, boolean unsigned, double[] row, int at, int n) {
    int mask = unsigned ? 0xffff : -1;
    for (int i = 0; i < n; i++) {
      row[at + i] = numbers[first + i] & mask;
    }
  }
}
