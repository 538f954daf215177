package org.perfusionlexicon.engine.uncertainty;

import java.util.BitSet;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.NormalEquations;

/**
 * A fit about the minima of a block's voxels. A change dy in the data less the model moves the
 * unknowns by (JᵀWJ)⁻¹JᵀW dy, which turns the results' derivatives by the unknowns into those by
 * each point.
 */
final class LinearizedFit {
  /** Residuals count as misfit once their cost lies this many of its deviations above the mean. */
  private static final double SIGNIFICANT = 3;

  /** For each result, these are its derivatives by the data less the model at each point. */
  final ProductSums[] byPoint;

  private final FitStep fit;
  private final SlotValues values;
  private final BlockRows rows;
  private final FitResiduals residuals;
  private final NormalInverse inverse;
  private final double[] points;
  private final double[] degrees;

  /**
   * This is the lower triangle of the results' covariance if each weighted point had a variance of
   * 1.
   */
  private final double[][] unitCovariance;

  /**
   * Linearizes the fit of each voxel.
   *
   * @param byReported for each result, its derivative by each of the fit's reported numbers
   */
  LinearizedFit(
      FitStep fit,
      SlotValues values,
      ProductSums[] byReported,
      ThreadContext thread,
      BlockRows rows) {
    this.fit = fit;
    this.values = values;
    this.rows = rows;
    residuals = new FitResiduals(fit, values, thread, rows);
    inverse = new NormalInverse(residuals, rows);
    points = countPoints();
    degrees = rows.filled(-inverse.held.length);
    LaneProducts.add(degrees, points, rows.ones, rows.count);
    for (BitSet held : inverse.held) {
      for (int voxel : Lanes.voxels(held)) {
        degrees[voxel]++;
      }
    }
    int results = byReported.length;
    double[][][] byUnknown = new double[results][][];
    double[][][] moves = new double[results][][];
    unitCovariance = rows.pool.takeUncleared(NormalEquations.index(results, 0));
    for (int p = 0; p < results; p++) {
      byUnknown[p] = byUnknown(byReported[p]);
      moves[p] = rows.pool.takeUncleared(inverse.entries.length);
      for (int j = 0; j < moves[p].length; j++) {
        LaneProducts.sum(moves[p][j], inverse.entries[j], byUnknown[p], rows.count);
      }
      for (int q = 0; q <= p; q++) {
        LaneProducts.sum(
            unitCovariance[NormalEquations.index(p, q)], moves[p], byUnknown[q], rows.count);
      }
    }
    byPoint = influences(moves);
  }

  /** The number of residuals, which is zero if no voxel has a minimum. */
  int size() {
    return residuals.weights.length;
  }

  /** Uses up the Jacobian, whose rows are overwritten while they are still in the cache. */
  private ProductSums[] influences(double[][][] moves) {
    ProductSums[] all = rows.sums(moves.length, size());
    double[][] used = new double[0][];
    for (int i = 0; i < size(); i++) {
      for (int p = 0; p < moves.length; p++) {
        double[] influence = p < used.length ? used[p] : rows.pool.takeUncleared();
        LaneProducts.sum(influence, moves[p], residuals.weightedJacobian[i], rows.count);
        all[p].add(i, influence);
      }
      used = residuals.weightedJacobian[i];
    }
    return all;
  }

  private double[] countPoints() {
    double[] counts = rows.filled(size());
    for (double[] weights : residuals.weights) {
      if (weights != rows.ones) {
        for (int voxel :
            LaneSearch.outside(weights, Double.MIN_VALUE, Double.MAX_VALUE, rows.count)) {
          counts[voxel]--;
        }
      }
    }
    return counts;
  }

  /** Gives a result's derivatives by the unknowns, which are NaN if one it needs has no error. */
  private double[][] byUnknown(ProductSums byReported) {
    double[][] slopes = rows.pool.take(fit.unknowns.size());
    double[][] reported = FitStep.rows(fit.reported, values);
    for (int r = 0; r < reported.length; r++) {
      if (!byReported.has(r)) {
        continue;
      }
      FitStep.Reported number = fit.reported.get(r);
      int j = fit.unknowns.indexOf(number.unknown());
      double[] factors = rows.ones;
      if (number.power() != 1) {
        factors = rows.product(reported[r], rows.filled(number.power()));
        LaneArithmetic.divide(factors, fit.solution(number.unknown(), values), rows.count);
      }
      double[] slope = byReported.get(r);
      LaneProducts.add(slopes[j], slope, factors, rows.count);
      markErrorless(r, slope, slopes[j]);
    }
    return slopes;
  }

  /** Sets a row to NaN where a result follows a reported number that has no error. */
  private void markErrorless(int r, double[] slope, double[] row) {
    BitSet held = inverse.held[fit.unknowns.indexOf(fit.reported.get(r).unknown())];
    for (int voxel = held.nextSetBit(0); voxel >= 0; voxel = held.nextSetBit(voxel + 1)) {
      row[voxel] = slope[voxel] == 0 ? row[voxel] : Double.NaN;
    }
    double[][] own = fit.deviations.map(wire -> values.rows(wire.slot())).orElse(new double[0][]);
    if (own.length > 0) {
      for (int voxel : LaneSearch.missing(own[r], rows.count)) {
        // A fit with no degree of freedom has no errors of its own, whatever the unknown.
        row[voxel] = slope[voxel] == 0 || degrees[voxel] <= 0 ? row[voxel] : Double.NaN;
      }
    }
  }

  /**
   * Adds the covariance of the scatter that the sources do not explain, as if it were more noise.
   *
   * @param explained the variance that the sources give each residual
   * @param covariance the lower triangle that is added to
   */
  void addMisfit(ProductSums explained, ProductSums covariance) {
    ProductSums weighted = new ProductSums(1, rows);
    for (int i = 0; i < explained.size(); i++) {
      if (explained.has(i)) {
        weighted.add(0, explained.get(i), residuals.weights[i]);
      }
    }
    double[] excess = excess(weighted.get(0));
    for (int e = 0; e < unitCovariance.length; e++) {
      covariance.add(e, unitCovariance[e], excess);
    }
  }

  private double[] excess(double[] expected) {
    double[] excess = rows.pool.take();
    for (int voxel = 0; voxel < rows.count; voxel++) {
      double noise = expected[voxel] / points[voxel];
      double scatter = residuals.costs[voxel] / degrees[voxel];
      if (degrees[voxel] > 0
          && scatter > noise * (1 + SIGNIFICANT * Math.sqrt(2 / degrees[voxel]))) {
        excess[voxel] = scatter - noise;
      }
    }
    return excess;
  }
}
