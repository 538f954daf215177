package org.perfusionlexicon.engine.block;

import java.util.Arrays;
import java.util.BitSet;
import org.perfusionlexicon.numerics.Lanes;

/** The voxels of a block that a step runs on. It moves rows between those and the whole block. */
final class RunningVoxels {
  /**
   * Each stretch of running voxels, as its first position in the block and the one after its last.
   */
  private final int[] bounds;

  private final int[] positions;
  private final int[] skipped;
  private final int total;

  RunningVoxels(BitSet skipped, int total) {
    this.total = total;
    this.skipped = Lanes.voxels(skipped);
    int left = this.skipped.length;
    positions = new int[total - left];
    int[] found = new int[2 * left + 2];
    int count = 0;
    int placed = 0;
    for (int first = skipped.nextClearBit(0); first < total; ) {
      int next = skipped.nextSetBit(first);
      int end = next < 0 ? total : next;
      found[count++] = first;
      found[count++] = end;
      placed = place(first, end, placed);
      first = skipped.nextClearBit(end);
    }
    bounds = Arrays.copyOf(found, count);
  }

  private int place(int first, int end, int placed) {
    for (int i = 0; i < end - first; i++) {
      positions[placed + i] = first + i;
    }
    return placed + end - first;
  }

  int size() {
    return positions.length;
  }

  /** A running voxel's position in the block. */
  int position(int voxel) {
    return positions[voxel];
  }

  /** The rows of the running voxels, from those of all. */
  double[][] pick(double[][] all, ThreadContext lender) {
    if (size() == total) {
      return all;
    }
    double[][] running = lender.borrow(all.length, size());
    for (int k = 0; k < all.length; k++) {
      for (int b = 0, at = 0; b < bounds.length; b += 2) {
        System.arraycopy(all[k], bounds[b], running[k], at, bounds[b + 1] - bounds[b]);
        at += bounds[b + 1] - bounds[b];
      }
    }
    return running;
  }

  /** Other rows for the whole block, with NaN for the voxels that did not run. */
  double[][] spread(double[][] running, ThreadContext lender) {
    double[][] all = lender.borrow(running.length, total);
    for (int k = 0; k < all.length; k++) {
      Lanes.fill(all[k], Double.NaN, skipped);
      for (int b = 0, at = 0; b < bounds.length; b += 2) {
        System.arraycopy(running[k], at, all[k], bounds[b], bounds[b + 1] - bounds[b]);
        at += bounds[b + 1] - bounds[b];
      }
    }
    return all;
  }
}
