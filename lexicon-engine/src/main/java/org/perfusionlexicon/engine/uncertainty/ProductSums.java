package org.perfusionlexicon.engine.uncertainty;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.LaneProducts;

/**
 * Rows that are sums of products of other rows. A row with no term is zero, and costs nothing. A
 * term waits for the next, so that one loop adds both, and so its rows must not change once given.
 */
final class ProductSums {
  private final BlockRows rows;
  private final double[] @Nullable [] sums;
  private final double[] @Nullable [] waiting;
  private final double[] @Nullable [] waitingFactors;

  ProductSums(int size, BlockRows rows) {
    this.rows = rows;
    sums = new double[size][];
    waiting = new double[size][];
    waitingFactors = new double[size][];
  }

  int size() {
    return sums.length;
  }

  /** Adds a row to row k. */
  void add(int k, double[] term) {
    add(k, term, rows.ones);
  }

  /** Adds a product to row k. */
  void add(int k, double[] term, double[] factors) {
    double[] earlier = waiting[k];
    double[] earlierFactors = waitingFactors[k];
    double[] sum = sums[k];
    if (earlier == null || earlierFactors == null) {
      waiting[k] = term;
      waitingFactors[k] = factors;
      return;
    }
    waiting[k] = null;
    if (sum == null) {
      sum = rows.pool.takeUncleared();
      sums[k] = sum;
      LaneProducts.setTwo(sum, earlier, earlierFactors, term, factors, rows.count);
    } else {
      LaneArithmetic.addProducts(sum, earlier, earlierFactors, term, factors, rows.count);
    }
  }

  /** Tells whether row k has any term. */
  boolean has(int k) {
    return sums[k] != null || waiting[k] != null;
  }

  /**
   * Gives row k as {@link #get} does, but may compute it in a spare row, which spares the cache.
   */
  double[] view(int k, double[] spare) {
    double[] term = waiting[k];
    double[] factors = waitingFactors[k];
    if (term == null || factors == null || sums[k] != null) {
      return get(k);
    }
    LaneOperations.product(spare, term, factors, rows.count);
    return spare;
  }

  /** Gives row k, once it has all its terms. The caller must not change it. */
  double[] get(int k) {
    double[] term = waiting[k];
    double[] factors = waitingFactors[k];
    double[] sum = sums[k];
    if (term == null || factors == null) {
      return sum == null ? rows.zeros : sum;
    }
    if (sum != null) {
      LaneProducts.add(sum, term, factors, rows.count);
    } else if (factors == rows.ones) {
      return term;
    } else {
      sum = rows.product(term, factors);
      sums[k] = sum;
    }
    waiting[k] = null;
    return sum;
  }
}
