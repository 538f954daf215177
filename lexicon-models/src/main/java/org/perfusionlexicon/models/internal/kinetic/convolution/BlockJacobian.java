package org.perfusionlexicon.models.internal.kinetic.convolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.RowJacobian;

/** The residuals of a block's responses, with derivatives as weighted sums of their curves. */
public final class BlockJacobian implements RowJacobian {
  private final BlockCurves source;
  private final BlockExponentials responses;
  private final double[][] data;
  private final double[][] curves;

  /** For each unknown, these are the weights of the curves that count, and then those curves. */
  private final List<double[][]> weights = new ArrayList<>();

  private final List<double[][]> weighted = new ArrayList<>();

  private BlockJacobian(
      BlockCurves source, BlockExponentials responses, int[] free, double[][] data, RowPool pool) {
    this.source = source;
    this.responses = responses;
    this.data = data;
    curves = pool.take(2 * responses.rates.length + 2);
    double[][][] byCurve = responses.weights(pool);
    for (int j : free) {
      double[][] all = j == byCurve[0].length ? responses.delayWeights(pool) : column(byCurve, j);
      double[][] factors = new double[all.length][];
      double[][] terms = new double[all.length][];
      int counted = 0;
      for (int c = 0; c < all.length; c++) {
        if (!isZero(all[c])) {
          factors[counted] = all[c];
          terms[counted++] = curves[c];
        }
      }
      weights.add(Arrays.copyOf(factors, counted));
      weighted.add(Arrays.copyOf(terms, counted));
    }
  }

  private static double[][] column(double[][][] byCurve, int parameter) {
    double[][] column = new double[byCurve.length][];
    for (int c = 0; c < column.length; c++) {
      column[c] = byCurve[c][parameter];
    }
    return column;
  }

  private boolean isZero(double[] row) {
    return LaneSearch.areWithin(row, 0, 0, responses.count);
  }

  /** Takes voxels that share a delay, and the indices of the free parameters. */
  public static RowJacobian of(
      ConvolutionSchedule schedule,
      BlockExponentials responses,
      int[] free,
      double[][] data,
      RowPool pool) {
    return new BlockJacobian(
        new ScheduledCurves(schedule, responses, pool), responses, free, data, pool);
  }

  /** Takes a delay for each voxel. There is none unless the input steps as the frames do. */
  public static Optional<RowJacobian> of(
      InputCurve input,
      double[] delays,
      BlockExponentials responses,
      int[] free,
      double[][] data,
      RowPool pool) {
    return input.isInStep
        ? Optional.of(
            new BlockJacobian(
                new ShiftedCurves(input, delays, responses, pool), responses, free, data, pool))
        : Optional.empty();
  }

  @Override
  public int size() {
    return data.length;
  }

  @Override
  public void fill(int time, double[] residuals, double[][] derivatives) {
    source.fill(time, curves, true);
    responses.subtract(curves, data[time], residuals);
    for (int j = 0; j < derivatives.length; j++) {
      LaneProducts.sum(derivatives[j], weights.get(j), weighted.get(j), responses.count);
    }
  }
}
