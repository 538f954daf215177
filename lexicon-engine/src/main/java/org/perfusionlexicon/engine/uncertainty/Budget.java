package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.OutputLayout;
import org.perfusionlexicon.engine.block.BlockValues;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.NormalEquations;

/**
 * The covariance of some results in each voxel of a block, and each cause's part of its diagonal.
 */
final class Budget {
  private final int results;
  private final int causes;
  private final int count;
  private final BlockRows rows;

  /** Only the lower triangle is kept. */
  private final double[][] covariance;

  private final double[][] parts;

  Budget(int results, int causes, BlockRows rows) {
    this.results = results;
    this.causes = causes;
    this.rows = rows;
    count = rows.count;
    covariance = rows.pool.take(NormalEquations.index(results, 0));
    parts = rows.pool.take(results * causes);
  }

  /** Adds independent errors in some numbers, from each result's derivative by each of them. */
  void addSource(int cause, ProductSums[] slopes, double[] @Nullable [] variances) {
    ProductSums own = new ProductSums(covariance.length, rows);
    // A product waits for the next, so two sets of spare rows take turns.
    double[][] spare = rows.pool.takeUncleared(2 * results);
    double[][] now = new double[results][];
    for (int k = 0; k < variances.length; ) {
      // Numbers often share one variance, which then multiplies their sum.
      double[] variance = variances[k];
      ProductSums products = new ProductSums(covariance.length, rows);
      for (; k < variances.length && variances[k] == variance; k++) {
        for (int p = 0, e = 0; variance != null && p < results; p++) {
          now[p] = slopes[p].view(k, spare[k % 2 * results + p]);
          for (int q = 0; q <= p; q++) {
            products.add(e++, now[p], now[q]);
          }
        }
      }
      for (int e = 0; variance != null && e < covariance.length; e++) {
        own.add(e, products.get(e), variance);
      }
    }
    add(cause, own);
  }

  /** Adds the lower triangle of one cause's covariance. */
  void add(int cause, ProductSums own) {
    for (int e = 0; e < covariance.length; e++) {
      LaneProducts.add(covariance[e], own.get(e), rows.ones, count);
    }
    for (int p = 0; p < results; p++) {
      System.arraycopy(
          own.get(NormalEquations.index(p, p)), 0, parts[p * causes + cause], 0, count);
    }
  }

  /** Gives a result no error in the voxels where it has no value. */
  void leaveOut(int result, int[] voxels) {
    for (int other = 0; other < results; other++) {
      Lanes.fill(entry(result, other), Double.NaN, voxels);
    }
  }

  private double[] entry(int p, int q) {
    return covariance[NormalEquations.index(p, q)];
  }

  /** Gives the standard deviations, the covariance and the shares. Nothing may be added later. */
  List<BlockValues> outputs(OutputLayout layout) {
    double[][] deviations = new double[results][];
    for (int p = 0; p < results; p++) {
      deviations[p] = rows.product(entry(p, p), rows.ones);
      LaneArithmetic.root(deviations[p], count);
      for (int cause = 0; cause < causes; cause++) {
        LaneArithmetic.divide(parts[p * causes + cause], entry(p, p), count);
      }
    }
    double[][] whole = new double[results * results][];
    Arrays.setAll(whole, e -> entry(e / results, e % results));
    Matrix matrix = Matrix.adopt(results, results, new double[whole.length], Unit.UNSTATED);
    return List.of(
        BlockValues.of(example(layout.slot(0)), deviations, count),
        BlockValues.of(matrix, whole, count),
        BlockValues.of(example(layout.slot(2)), parts, count),
        BlockValues.of(
            Vector.adopt(new double[parts.length], layout.slot(3).unit()), parts, count));
  }

  private static Value example(OutputLayout.Slot slot) {
    return slot.memberNames().isEmpty()
        ? new Scalar(0, slot.unit())
        : new Parameters(
            slot.memberNames(),
            slot.memberUnits().stream().map(unit -> new Scalar(0, unit)).toList());
  }
}
