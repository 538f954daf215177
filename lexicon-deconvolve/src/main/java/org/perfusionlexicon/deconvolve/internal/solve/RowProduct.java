package org.perfusionlexicon.deconvolve.internal.solve;

/** Multiplies a fixed matrix by the columns that lie across some rows. One thread uses it. */
interface RowProduct {
  /** The most columns in one product. */
  int width();

  /** The rows of the products with so many columns, from one on. The caller may overwrite them. */
  double[][] multiply(double[][] rows, int first, int count);
}
