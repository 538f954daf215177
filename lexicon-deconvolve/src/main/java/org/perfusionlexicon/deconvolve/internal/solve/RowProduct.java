package org.perfusionlexicon.deconvolve.internal.solve;

import org.perfusionlexicon.numerics.Lanes;

/** Multiplies a fixed matrix by the columns that lie across some rows. One thread uses it. */
interface RowProduct {
  /** The most columns in one product. */
  int width();

  /** So many rows of that width for the caller's own use, until the next product. */
  default double[][] spareRows(int count) {
    return Lanes.rows(count, width());
  }

  /** The rows of the products with so many columns, from one on. The caller may overwrite them. */
  double[][] multiply(double[][] rows, int first, int count);
}
