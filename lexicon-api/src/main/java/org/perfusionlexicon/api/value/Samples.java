package org.perfusionlexicon.api.value;

/** One number or a row of numbers: what a pointwise formula takes and gives. */
public sealed interface Samples extends Value permits Scalar, Vector, Curve {
  /** The number of samples; 1 for a scalar. */
  int size();

  /** The coherent value at an index from 0. A scalar gives its one value at every index. */
  double get(int index);

  /** The unit the numbers were stated in. */
  Unit unit();

  /** A copy of the coherent values. */
  double[] toArray();

  /** Whether no sample is NaN or infinite. */
  boolean isFinite();

  /**
   * Gives other coherent values in this shape and on this grid. The array is kept: do not change
   * it.
   */
  Samples withValues(double[] coherent, Unit unit);

  /** Gives these coherent values, to be shown in another unit. */
  Samples withUnit(Unit other);
}
