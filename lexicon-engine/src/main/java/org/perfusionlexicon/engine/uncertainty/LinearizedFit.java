package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A fit about the minima of a block's voxels. A change dr in the residuals moves the unknowns by
 * -(JᵀWJ)⁻¹JᵀW dr, which turns the results' derivatives by the unknowns into those by the
 * residuals.
 */
final class LinearizedFit {
  /** Residuals count as misfit once their cost lies this many of its deviations above the mean. */
  private static final double SIGNIFICANT = 3;

  /** These are the derivatives of each result by each residual, as {@code [result][residual]}. */
  double[][][] byResidual = new double[0][][];

  private final FitStep fit;
  private final SlotValues values;
  private final RowPool pool;
  private final int results;
  private final double[][] reportedValues;
  private final double[][] ownDeviations;
  private final double[] costs;
  private final double[] points;
  private final double[] degrees;

  /** This is the covariance of the results if each weighted residual had a variance of 1. */
  private final double[][] unitCovariance;

  private double[][] weights = new double[0][];
  private double[] influence = new double[0];

  /**
   * Linearizes the fit of each voxel.
   *
   * @param byReported each result's derivative by each of the fit's reported numbers
   */
  LinearizedFit(
      FitStep fit, SlotValues values, double[][][] byReported, ThreadContext thread, RowPool pool) {
    this.fit = fit;
    this.values = values;
    this.pool = pool;
    results = byReported.length;
    reportedValues = reportedValues(fit, values);
    ownDeviations = fit.deviations.map(wire -> values.rows(wire.slot())).orElse(new double[0][]);
    costs = pool.take();
    points = pool.take();
    degrees = pool.take();
    unitCovariance = pool.take(results * results);
    List<Minimum> minima = minima(fit, values, values.in(thread));
    for (int voxel = 0; voxel < values.count(); voxel++) {
      Minimum minimum = values.skipped().get(voxel) ? null : chosen(minima, reportedValues, voxel);
      if (minimum != null) {
        minimum.linearize(voxel);
        take(minimum, byReported, voxel);
      }
    }
  }

  private static double[][] reportedValues(FitStep fit, SlotValues values) {
    return fit.reported.stream()
        .map(number -> values.rows(number.wire().slot())[number.index()])
        .toArray(double[][]::new);
  }

  private static List<Minimum> minima(FitStep fit, SlotValues values, ThreadContext thread) {
    return fit.candidates.stream().map(one -> new Minimum(fit, one, values, thread)).toList();
  }

  /**
   * Finds the candidate that a model selection chose. It has just the unknowns that the voxel has,
   * and among such candidates it fits best with them.
   */
  private static @Nullable Minimum chosen(List<Minimum> minima, double[][] reported, int voxel) {
    if (minima.size() == 1) {
      return minima.get(0).locate(voxel) ? minima.get(0) : null;
    }
    long present = Arrays.stream(reported).filter(row -> !Double.isNaN(row[voxel])).count();
    Minimum best = null;
    for (Minimum minimum : minima) {
      if (minimum.unknowns.length == present && minimum.locate(voxel)) {
        minimum.evaluate(voxel);
        best = best == null || minimum.cost() < best.cost() ? minimum : best;
      }
    }
    return best;
  }

  /** Gives the residuals at the block's minima, as a function of the step's inputs. */
  static Differences.RowFunction residuals(FitStep fit) {
    return (values, thread) -> {
      List<Minimum> minima = minima(fit, values, thread);
      double[][] reported = reportedValues(fit, values);
      double[][] rows = new double[0][];
      for (int voxel = 0; voxel < values.count(); voxel++) {
        Minimum minimum = values.skipped().get(voxel) ? null : chosen(minima, reported, voxel);
        if (minimum != null) {
          minimum.evaluate(voxel);
          rows = Lanes.reuse(rows, minimum.residuals.length, values.count());
          Lanes.put(rows, voxel, minimum.residuals);
        }
      }
      return rows;
    };
  }

  private void take(Minimum minimum, double[][][] byReported, int voxel) {
    int size = minimum.residuals.length;
    if (byResidual.length == 0) {
      byResidual = new double[results][][];
      Arrays.setAll(byResidual, result -> pool.take(size));
      weights = pool.take(size);
      influence = new double[size];
    }
    Lanes.put(weights, voxel, minimum.weights);
    costs[voxel] = minimum.cost();
    int weighted = 0;
    for (double weight : minimum.weights) {
      weighted += weight > 0 ? 1 : 0;
    }
    points[voxel] = weighted;
    degrees[voxel] = weighted;
    for (boolean held : minimum.held) {
      degrees[voxel] -= held ? 0 : 1;
    }
    double[][] byUnknown = new double[results][];
    double[] moves = new double[minimum.unknowns.length];
    for (int p = 0; p < results; p++) {
      byUnknown[p] = byUnknown(minimum, byReported[p], voxel);
      Vectors.multiply(minimum.inverse, byUnknown[p], moves);
      for (int q = 0; q <= p; q++) {
        unitCovariance[p * results + q][voxel] = Vectors.dot(moves, byUnknown[q]);
      }
      LaneSums.addWeighted(influence, moves, minimum.jacobian, 0, moves.length, size);
      for (int i = 0; i < size; i++) {
        byResidual[p][i][voxel] = -minimum.weights[i] * influence[i];
        influence[i] = 0;
      }
    }
  }

  /** Gives a result's derivatives by the unknowns, which are NaN if one it needs has no error. */
  private double[] byUnknown(Minimum minimum, double[][] byReported, int voxel) {
    double[] slopes = new double[minimum.unknowns.length];
    for (int r = 0; r < byReported.length; r++) {
      double slope = byReported[r][voxel];
      if (slope == 0) {
        continue;
      }
      FitStep.Reported number = fit.reported.get(r);
      int j = minimum.places[r];
      // A fit with no degree of freedom has no errors of its own, whatever the unknown.
      boolean lacksError =
          ownDeviations.length > 0 && degrees[voxel] > 0 && Double.isNaN(ownDeviations[r][voxel]);
      if (j < 0 || minimum.held[j] || lacksError) {
        Arrays.fill(slopes, Double.NaN);
      } else {
        slopes[j] +=
            number.power() == 1
                ? slope
                : slope * number.power() * reportedValues[r][voxel] / minimum.unknowns[j];
      }
    }
    return slopes;
  }

  /**
   * Adds the covariance of the scatter that the sources do not explain, as if it were more noise.
   *
   * @param explained the variance that the sources give each residual
   * @param covariance the lower triangle is added to, in rows of {@code results} entries
   */
  void addMisfit(double[][] explained, double[][] covariance) {
    int count = values.count();
    double[] ones = Lanes.filled(1, count);
    double[] expected = new double[count];
    for (int i = 0; i < explained.length; i++) {
      LaneArithmetic.addProduct(expected, weights[i], explained[i], ones, count);
    }
    double[] excess = new double[count];
    for (int voxel = 0; voxel < count; voxel++) {
      double noise = expected[voxel] / points[voxel];
      double scatter = costs[voxel] / degrees[voxel];
      if (degrees[voxel] > 0
          && scatter > noise * (1 + SIGNIFICANT * Math.sqrt(2 / degrees[voxel]))) {
        excess[voxel] = scatter - noise;
      }
    }
    for (int e = 0; e < covariance.length; e++) {
      LaneArithmetic.addProduct(covariance[e], unitCovariance[e], excess, ones, count);
    }
  }
}
