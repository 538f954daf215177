package org.perfusionlexicon.support;

import org.perfusionlexicon.api.value.Unit;

/** Converts rows of numbers between a unit and its coherent one, in place. */
public final class UnitRows {
  private UnitRows() {}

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
}
