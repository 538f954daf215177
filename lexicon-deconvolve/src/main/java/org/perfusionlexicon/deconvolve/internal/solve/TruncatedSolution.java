package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.numerics.LaneSearch;

/**
 * Truncated SVD. A product holds the response of so many terms, and then the coefficients of those
 * that may yet be dropped. Where only the responses' peaks are wanted, a block is solved in rows.
 */
class TruncatedSolution extends LinearSystem.Solution {
  /** For each voxel of a block, its response's largest value and the column that has it. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Peaks(double[] heights, int[] columns) {}

  private final int rank;
  private final int lowest;
  private @Nullable RowProduct inRows;

  /** Keeps so many terms, with the coefficients of those from {@code lowest} on. */
  TruncatedSolution(LinearSystem system, int rank, int lowest) {
    super(system, matrix(system, rank, lowest));
    this.rank = rank;
    this.lowest = lowest;
  }

  private static double[][] matrix(LinearSystem system, int rank, int lowest) {
    double[][] projection = system.projection(rank);
    return Stream.concat(
            Arrays.stream(system.inverse(rank)),
            IntStream.range(lowest, rank)
                .mapToObj(
                    k ->
                        Arrays.stream(projection[k])
                            .map(u -> u / system.svd.values()[k])
                            .toArray()))
        .toArray(double[][]::new);
  }

  @Override
  void finish(Inputs in, double[] product, Outputs out) {
    report(product, out);
  }

  /**
   * Finds the peaks of so many voxels, from one on, in the rows of their products, with two spare
   * rows.
   */
  void finish(double[][] products, double[][] spare, int first, int count, Peaks peaks) {
    double[] heights = spare[0];
    System.arraycopy(LaneSearch.peaks(products, heights, count), 0, peaks.columns(), first, count);
    System.arraycopy(heights, 0, peaks.heights(), first, count);
  }

  @Override
  boolean solveRows(Block block) {
    if (!system.grid.isOriginal() || block.out(0).wants(Deconvolution.RESPONSE)) {
      return false;
    }
    if (inRows == null) {
      inRows =
          system.circulant == null
              ? products()
              : new CirculantProduct(system.circulant, system.grid.size(), rank, lowest);
    }
    double[][] data = block.rows(Deconvolution.DATA).orElseThrow();
    Peaks peaks = new Peaks(new double[block.size()], new int[block.size()]);
    for (int first = 0; first < block.size(); first += inRows.width()) {
      int count = Math.min(inRows.width(), block.size() - first);
      finish(inRows.multiply(data, first, count), inRows.spareRows(2), first, count, peaks);
    }
    block.set(LinearSystem.MAXIMUM, peaks.heights());
    block.set(LinearSystem.LAG, system.lagsOf(peaks.columns()));
    return true;
  }
}
