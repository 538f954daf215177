package org.perfusionlexicon.deconvolve.internal.solve;

import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;

/** The search of {@link OscillationIndex}, which drops terms until a response is smooth. */
final class ThresholdSearch extends TruncatedSolution {
  /** The rows of so many coefficients stay in the nearest cache. */
  private static final int TERMS_IN_A_PASS = 12;

  private final double[] thresholds;
  private final int[] ranks;
  private final double limit;
  private final double[] response;

  /** For each point of a response, what dropping each term adds to it, by place in the product. */
  private final double[][] drops;

  /** Where the coefficient of term 0 would be in a product. */
  private final int offset;

  /** The threshold of each voxel of the block that is being solved. */
  private double[] chosen = new double[0];

  ThresholdSearch(LinearSystem system, double[] thresholds, int[] ranks, double limit) {
    super(system, ranks[0], ranks[ranks.length - 1]);
    this.thresholds = thresholds;
    this.ranks = ranks;
    this.limit = limit * system.columns;
    response = new double[system.columns];
    offset = response.length - ranks[ranks.length - 1];
    drops = new double[response.length][offset + ranks[0]];
    for (int k = ranks[ranks.length - 1]; k < ranks[0]; k++) {
      for (int j = 0; j < response.length; j++) {
        drops[j][offset + k] = -system.svd.right()[k][j];
      }
    }
  }

  @Override
  void finish(Inputs in, double[] product, Outputs out) {
    System.arraycopy(product, 0, response, 0, response.length);
    int taken = 0;
    while (taken < ranks.length - 1 && !(isNew(taken) && isSmooth())) {
      taken++;
      for (int k = ranks[taken]; k < ranks[taken - 1]; k++) {
        Vectors.add(-product[offset + k], system.svd.right()[k], response);
      }
    }
    out.set(OscillationIndex.THRESHOLD, thresholds[taken]);
    report(response, out);
  }

  /** Whether a threshold gives another response than the one before it. */
  private boolean isNew(int threshold) {
    return threshold == 0 || ranks[threshold] < ranks[threshold - 1];
  }

  private boolean isSmooth() {
    double roughness = 0;
    for (int j = 2; j < response.length; j++) {
      roughness += bend(response[j - 2], response[j - 1], response[j]);
    }
    return roughness < limit * response[Vectors.peak(response)];
  }

  private static double bend(double before, double at, double after) {
    return Math.abs(after - at - (at - before));
  }

  @Override
  boolean solveRows(Block block) {
    chosen = new double[block.size()];
    boolean solved = super.solveRows(block);
    if (solved) {
      block.set(OscillationIndex.THRESHOLD, chosen);
    }
    return solved;
  }

  @Override
  void finish(double[][] products, double[][] spare, int first, int count, Peaks peaks) {
    Waiting waiting = new Waiting(products, spare, first, count);
    for (int taken = 0; waiting.left > 0; taken++) {
      boolean last = taken == ranks.length - 1;
      if (last || isNew(taken)) {
        waiting.measure(offset + ranks[taken], offset + ranks[Math.max(taken - 1, 0)]);
        waiting.release(thresholds[taken], last, peaks);
        waiting.closeUp(offset + ranks[taken]);
      }
    }
  }

  /** The products of a block's voxels as rows, for as long as their responses are rough. */
  private final class Waiting {
    int left;

    private final double[][] rows;
    private final double[] roughness;
    private final double[] largest;

    /** The voxel at each place of the rows, or -1 once it is released. */
    private final int[] voxels;

    private int places;

    Waiting(double[][] rows, double[][] spare, int first, int count) {
      this.rows = rows;
      roughness = spare[0];
      largest = spare[1];
      voxels = new int[count];
      Lanes.countFrom(first, voxels);
      places = count;
      left = count;
    }

    /** Drops the terms of some rows from the responses, and measures them in the last pass. */
    void measure(int first, int to) {
      int from = first;
      for (; to - from > TERMS_IN_A_PASS; from += TERMS_IN_A_PASS) {
        for (int j = 0; j < response.length; j++) {
          LaneSums.addWeighted(rows[j], drops[j], rows, from, from + TERMS_IN_A_PASS, places);
        }
      }
      Lanes.fill(roughness, 0, places);
      Lanes.fill(largest, Double.NEGATIVE_INFINITY, places);
      for (int j = 0; j < response.length; j++) {
        LaneSums.addWeighted(rows[j], drops[j], rows, from, to, places);
        if (j % 2 == 1 || j == response.length - 1) {
          LaneSearch.raise(largest, rows[Math.max(j - 1, 0)], rows[j], places);
        }
        if (j >= 2) {
          addBends(roughness, rows[j - 2], rows[j - 1], rows[j], places);
        }
      }
    }

    void release(double threshold, boolean all, Peaks peaks) {
      for (int i = 0; i < places; i++) {
        int voxel = voxels[i];
        if (voxel >= 0 && (all || roughness[i] < limit * largest[i])) {
          chosen[voxel] = threshold;
          peaks.heights()[voxel] = largest[i];
          peaks.columns()[voxel] = peak(i);
          voxels[i] = -1;
          left--;
        }
      }
    }

    private int peak(int place) {
      int j = 0;
      while (j < response.length - 1 && rows[j][place] < largest[place]) {
        j++;
      }
      return j;
    }

    /** Once half the places are idle, moves the others together in the rows still needed. */
    void closeUp(int needed) {
      if (left == 0 || 2 * left > places) {
        return;
      }
      int[] kept = new int[left];
      for (int i = 0, k = 0; i < places; i++) {
        if (voxels[i] >= 0) {
          kept[k] = i;
          voxels[k++] = voxels[i];
        }
      }
      places = left;
      for (int k = 0; k < needed; k++) {
        Lanes.pick(rows[k], kept, rows[k], places);
      }
    }
  }

  private static void addBends(double[] sums, double[] before, double[] at, double[] after, int n) {
    for (int i = 0; i < n; i++) {
      sums[i] += bend(before[i], at[i], after[i]);
    }
  }
}
