package org.perfusionlexicon.support;

/**
 * For a block's voxels, the lower triangle of [J r]ᵀ[J r], in rows that the next block reuses.
 *
 * @param entries row after row of the triangle; see {@link #index}
 * @param sizes for each unknown, its diagonal entry as it would be had nothing cancelled
 * @param unweighted rᵀr without the weights, over the points that have any
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record NormalEquations(double[][] entries, double[][] sizes, double[] unweighted) {
  /** The place of an entry of a symmetric matrix in its flat triangle. */
  public static int index(int j, int k) {
    int row = Math.max(j, k);
    return ((row * (row + 1)) >> 1) + Math.min(j, k);
  }

  /** rᵀr. */
  public double[] costs() {
    return entries[entries.length - 1];
  }
}
