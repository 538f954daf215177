package org.perfusionlexicon.models.internal.kinetic.start;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.internal.numerics.LaneArithmetic;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.internal.numerics.RowPool;
import org.perfusionlexicon.models.internal.kinetic.convolution.DelayedInput;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;

/**
 * The pages for a run of evenly spaced delays, in one basis, and the curve that is compared with
 * them. Each page is made when first needed. Once a curve is read, no work depends on its length.
 */
final class Dictionary {
  final Shape shape;
  final Ladder ladder;

  /** The seconds from one page to the next. */
  final double spacing;

  private final DelayedInput input;
  private final double firstDelay;
  private final Basis basis;
  private final @Nullable Page[] pages;
  private final @Nullable Survey[] surveys;
  private final double[] coordinates;

  private double total;

  // Where the curve comes from, if from a block.
  private @Nullable Projection block;
  private int voxel;

  Dictionary(
      InputCurve aif, Shape shape, double firstDelay, double spacing, int size, double tolerance) {
    this.shape = shape;
    this.firstDelay = firstDelay;
    this.spacing = spacing;
    input = new DelayedInput(aif);
    ladder = new Ladder(aif);
    pages = new Page[size];
    surveys = new Survey[size];
    basis = new Basis(samples(), tolerance);
    coordinates = new double[basis.size()];
  }

  /** Takes the curve that the searches to come are for. */
  void read(double[] data) {
    basis.project(data, coordinates);
    total = Basis.dot(data, data);
    block = null;
  }

  /** Projects a block's curves, in rows of a pool. */
  Projection project(double[][] data, RowPool pool) {
    return new Projection(
        basis.project(data, pool), LaneArithmetic.squares(data, pool.voxels()), pool);
  }

  /** Takes one curve of those that were projected. */
  void read(Projection projected, int position) {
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

  /** The sum of squares that is left of the curve when so much is explained; never quite 0. */
  double left(double explained) {

    return Math.max(total - explained, 1e-12 * total);
  }

  int lastPage() {
    return pages.length - 1;
  }

  /** The best pair of coarse rates on a page. */
  Position survey(int index) {
    Survey survey = surveys[index];
    if (survey == null) {
      survey = new Survey(index, page(index), shape);
      surveys[index] = survey;
    }
    return block == null ? survey.search(coordinates) : survey.search(block, voxel);
  }

  Page page(int index) {
    Page page = pages[index];
    if (page == null) {
      input.delayBy(delay(index));
      page = new Page(input, ladder, basis);
      pages[index] = page;
    }
    return page;
  }

  Match match(Position position) {
    return new Match(
        delay(position.page()),
        position.fast(),
        ladder.rate(position.fastRung()),
        position.slow(),
        ladder.rate(position.slowRung()));
  }

  private double delay(double page) {
    return firstDelay + page * spacing;
  }

  /** Responses for the basis to span. Neighbouring pages are alike, so they share the rungs out. */
  private List<double[]> samples() {
    List<double[]> curves = new ArrayList<>();
    int stride = Math.min(pages.length, Survey.STRIDE);
    for (int page = 0; page < pages.length; page++) {
      input.delayBy(delay(page));
      curves.add(input.values().clone());
      for (int rung = page % stride; rung <= Ladder.FASTEST; rung += stride) {
        if (shape.uses(rung)) {
          double[] response = new double[points()];
          input.convolve(ladder.rate(rung), response);
          curves.add(response);
        }
      }
    }
    return curves;
  }
}
