package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.models.internal.kinetic.convolution.DelayedInput;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;

/**
 * The AIF's responses over a grid of rates and a grid of delays, in one reduced basis, and the
 * curve that is compared with them. A point of the delay grid is called a lag, and its responses
 * are made when first needed. Once a curve is read, no work depends on its length.
 */
final class ResponseDictionary {
  final ResponseForm form;
  final RateGrid rates;

  /** The seconds from one lag to the next. */
  final double spacing;

  private final DelayedInput input;
  private final double firstDelay;
  private final ReducedBasis basis;
  private final @Nullable DelayedResponses[] lags;
  private final @Nullable CoarseSearch[] coarseSearches;
  private final double[] coordinates;

  private double total;

  // The curve comes from this block, unless it was read alone.
  private @Nullable ProjectedBlock block;
  private int voxel;

  ResponseDictionary(
      InputCurve aif,
      ResponseForm form,
      double firstDelay,
      double spacing,
      int size,
      double tolerance,
      double[] roots) {
    this.form = form;
    this.firstDelay = firstDelay;
    this.spacing = spacing;
    input = new DelayedInput(aif);
    rates = new RateGrid(aif);
    lags = new DelayedResponses[size];
    coarseSearches = new CoarseSearch[size];
    basis = new ReducedBasis(samples(), tolerance, roots);
    coordinates = new double[basis.size()];
  }

  /** Takes the curve that the searches to come are for. */
  void read(double[] data) {
    basis.project(data, coordinates);
    total = basis.squares(data);
    block = null;
  }

  /** Projects a block's curves, in rows of a pool. */
  ProjectedBlock project(double[][] data, RowPool pool) {
    return new ProjectedBlock(basis.project(data, pool), basis.squares(data, pool), pool);
  }

  /** Takes one curve of those that were projected. */
  void read(ProjectedBlock projected, int position) {
    Lanes.take(projected.coordinates, position, coordinates);
    total = projected.totals[position];
    block = projected;
    voxel = position;
  }

  /** The curve in the basis, in a reused array. */
  double[] coordinates() {
    return coordinates;
  }

  /** The number of points of a curve. */
  int points() {
    return input.values().length;
  }

  /** Gives the residual sum of squares when so much is explained. It is never quite 0. */
  double unexplained(double explained) {

    return Math.max(total - explained, 1e-12 * total);
  }

  int lastLag() {
    return lags.length - 1;
  }

  /** Finds the best pair of coarse rates at a lag. */
  GridPoint searchCoarsely(int index) {
    CoarseSearch search = coarseSearches[index];
    if (search == null) {
      search = new CoarseSearch(index, lag(index), form);
      coarseSearches[index] = search;
    }
    return block == null ? search.search(coordinates) : search.search(block, voxel);
  }

  DelayedResponses lag(int index) {
    DelayedResponses lag = lags[index];
    if (lag == null) {
      input.delayBy(delay(index));
      lag = new DelayedResponses(input, rates, basis);
      lags[index] = lag;
    }
    return lag;
  }

  TwoTermResponse match(GridPoint position) {
    return new TwoTermResponse(
        delay(position.lag()),
        position.fast(),
        rates.rate(position.fastNode()),
        position.slow(),
        rates.rate(position.slowNode()),
        unexplained(position.explained()));
  }

  /** Gives the fractional lag of a delay. */
  double lagOf(double delay) {
    return (delay - firstDelay) / spacing;
  }

  private double delay(double lag) {
    return firstDelay + lag * spacing;
  }

  /**
   * Gives the responses for the basis to span. Neighbouring lags are alike, so each gives only some
   * of the nodes.
   */
  private List<double[]> samples() {
    List<double[]> curves = new ArrayList<>();
    int stride = Math.min(lags.length, CoarseSearch.STRIDE);
    for (int lag = 0; lag < lags.length; lag++) {
      input.delayBy(delay(lag));
      curves.add(input.values().clone());
      for (int node = lag % stride; node <= RateGrid.FASTEST; node += stride) {
        if (form.uses(node)) {
          double[] response = new double[points()];
          input.convolve(rates.rate(node), response);
          curves.add(response);
        }
      }
    }
    return curves;
  }
}
