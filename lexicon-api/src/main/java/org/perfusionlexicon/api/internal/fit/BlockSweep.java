package org.perfusionlexicon.api.internal.fit;

import static org.perfusionlexicon.api.internal.fit.Products.index;

import org.perfusionlexicon.api.internal.numerics.Lanes;

/**
 * What {@link Sweep} does for one voxel, in rows for a block. Where JᵀJ has lost too many digits, a
 * voxel's inverse is NaN.
 */
final class BlockSweep {
  /** On the diagonal, this keeps an unknown from moving. */
  private static final double RIGID = 1e200;

  private final Products products;
  private final int unknowns;
  private final int count;
  private final double[][] swept;
  private final double[][] pivotRow;
  private final double[] factors;

  BlockSweep(Products products, int count) {
    this.products = products;
    this.count = count;
    unknowns = products.sizes().length;
    swept = Lanes.rows(products.entries().length, count);
    pivotRow = Lanes.rows(unknowns + 1, count);
    factors = new double[count];
  }

  /** Inverts JᵀJ, and tells which voxels are {@linkplain Linearization#isSettled settled}. */
  boolean[] settle(double share, double[][] point, Region region) {
    load();
    boolean held = false;
    for (int j = 0; j < unknowns; j++) {
      held |= holdBlocked(j, point[j], region);
    }
    double[] changes = invert().clone();
    if (held) {
      load();
      invert();
    }
    return compare(changes, swept[swept.length - 1], products.costs(), share);
  }

  /** An entry of -(JᵀJ)⁻¹. */
  double[] negatedInverse(int j, int k) {
    return swept[index(j, k)];
  }

  private boolean holdBlocked(int j, double[] values, Region region) {
    double[] gradients = products.entries()[index(unknowns, j)];
    double[] diagonal = swept[index(j, j)];
    double lower = region.lower()[j];
    double upper = region.upper()[j];
    boolean any = false;
    for (int i = 0; i < count; i++) {
      if ((values[i] <= lower && gradients[i] > 0) || (values[i] >= upper && gradients[i] < 0)) {
        diagonal[i] = RIGID;
        any = true;
      }
    }
    return any;
  }

  private boolean[] compare(double[] changes, double[] unheld, double[] costs, double share) {
    boolean[] settled = new boolean[count];
    for (int i = 0; i < count; i++) {
      settled[i] = -changes[i] < share * costs[i] && costs[i] - unheld[i] < Double.MAX_VALUE;
    }
    return settled;
  }

  private void load() {
    for (int e = 0; e < swept.length - 1; e++) {
      System.arraycopy(products.entries()[e], 0, swept[e], 0, count);
    }
    Lanes.fill(swept[swept.length - 1], 0, count);
  }

  /** Gives the change in cost that a full Gauss-Newton step promises, in a reused row. */
  private double[] invert() {
    for (int j = 0; j < unknowns; j++) {
      for (int k = 0; k <= unknowns; k++) {
        System.arraycopy(swept[index(j, k)], 0, pivotRow[k], 0, count);
        Lanes.fill(swept[index(j, k)], 0, count);
      }
      negateReciprocals(pivotRow[j], products.sizes()[j]);
      Lanes.fill(pivotRow[j], -1, count);
      for (int row = 0, e = 0; row <= unknowns; row++) {
        for (int column = 0; column <= row; column++) {
          Lanes.addProduct(swept[e++], pivotRow[row], factors, pivotRow[column], count);
        }
      }
    }
    return swept[swept.length - 1];
  }

  private void negateReciprocals(double[] pivots, double[] sizes) {
    for (int i = 0; i < count; i++) {
      factors[i] = Sweep.isPivot(pivots[i], sizes[i]) ? -1 / pivots[i] : Double.NaN;
    }
  }
}
