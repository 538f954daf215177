package org.perfusionlexicon.support;

import org.perfusionlexicon.api.Block;

/** A block that lends rows. They are used again for the next block, and so stay in the cache. */
public interface ScratchRows {
  /** Lends so many rows, which hold any numbers and last as long as the block's own values do. */
  double[][] borrow(int count);

  /** Borrows rows from a block, or makes them if it lends none. */
  static double[][] of(Block block, int count) {
    return block instanceof ScratchRows lender
        ? lender.borrow(count)
        : new double[count][block.size()];
  }
}
