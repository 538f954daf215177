package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.NormalEquations;
import org.perfusionlexicon.support.ParameterFlags;

/** The usual outputs of {@link FitReport}, in rows, for the voxels of a block that are settled. */
final class BlockReport {
  private static final List<Out<?>> OFFERED =
      List.of(
          FitPorts.PARAMETERS, FitPorts.SD, FitPorts.SSE, FitPorts.MINIMUM, FitPorts.COVARIANCE);
  private static final List<Out<?>> CRITERION = List.of(FitPorts.AIC, FitPorts.DF);

  private final FitReport single;
  private final SearchBounds region;

  BlockReport(FitReport single, SearchBounds region) {
    this.single = single;
    this.region = region;
  }

  /**
   * Whether it can give all that is asked for.
   *
   * @param withCriterion whether that may include the AIC, which stored runs took from single fits
   */
  boolean covers(Outputs out, boolean withCriterion) {
    boolean covered = single.isSilent();
    for (Out<?> port : FitPorts.OUTPUTS) {
      covered &=
          !out.wants(port) || OFFERED.contains(port) || (withCriterion && CRITERION.contains(port));
    }
    return covered;
  }

  /** Sets the outputs, and tells of each voxel with an unknown that is vague or on a bound. */
  void set(
      Block block,
      double[][] best,
      NormalEquations products,
      BlockSweepOperator at,
      int df,
      ObjIntConsumer<Flag> doubts) {
    int count = block.size();
    int size = best.length;
    double[] costs = products.costs().clone();
    double[] negatedVariances = new double[count];
    LaneArithmetic.setScaled(negatedVariances, -1.0 / df, costs, 0, costs, count);
    double[][] sd = Lanes.rows(size, count);
    // For each unknown, 1 where it has an error and NaN where it has none.
    double[][] kept = Lanes.rows(size, count);

    for (int j = 0; j < size; j++) {
      Lanes.fill(kept[j], 1, count);
      LaneArithmetic.addProduct(sd[j], negatedVariances, at.negatedInverse(j, j), kept[j], count);
      LaneArithmetic.root(sd[j], count);
      int[] bounded = region.onBounds(j, best[j], count);
      Lanes.fill(sd[j], Double.NaN, at.unfelt[j]);
      Lanes.fill(sd[j], 0, bounded);
      int[] vague = LaneSearch.outside(sd[j], 0, single.widest(j, region), count);
      Lanes.fill(kept[j], Double.NaN, vague);
      Lanes.fill(kept[j], Double.NaN, bounded);
      LaneArithmetic.divide(sd[j], kept[j], count);
      tell(doubts, single.flags(j, region).notIdentifiable(), vague);
    }
    for (int j = 0; j < size; j++) {
      ParameterFlags flags = single.flags(j, region);
      double lowest = Math.nextUp(region.lower()[j]);
      double highest = Math.max(Math.nextDown(region.upper()[j]), region.lower()[j]);
      tell(
          doubts,
          flags.atLower(),
          LaneSearch.outside(best[j], lowest, Double.POSITIVE_INFINITY, count));
      tell(
          doubts,
          flags.atUpper(),
          LaneSearch.outside(best[j], Double.NEGATIVE_INFINITY, highest, count));
    }
    block.setMembers(FitPorts.PARAMETERS, best);
    block.setMembers(FitPorts.SD, sd);
    block.set(FitPorts.MINIMUM, costs);
    block.set(FitPorts.SSE, products.unweighted().clone());
    block.set(
        FitPorts.COVARIANCE,
        Matrix.adopt(size, size, new double[size * size], Unit.UNSTATED),
        covariance(at, negatedVariances, kept));
    if (block.out(0).wants(FitPorts.AIC) || block.out(0).wants(FitPorts.DF)) {
      double[] criteria = new double[count];
      LaneOperations.logarithm(criteria, costs, count);
      LaneArithmetic.setScaled(
          criteria, df + region.free(), criteria, 2 * region.free(), Lanes.filled(1, count), count);
      block.set(FitPorts.AIC, criteria);
      block.set(FitPorts.DF, Lanes.filled(df, count));
    }
  }

  private static void tell(ObjIntConsumer<Flag> doubts, Flag flag, int[] voxels) {
    for (int voxel : voxels) {
      doubts.accept(flag, voxel);
    }
  }

  private static double[][] covariance(
      BlockSweepOperator at, double[] negatedVariances, double[][] kept) {
    int size = kept.length;
    int count = negatedVariances.length;
    double[][] entries = new double[size * size][];
    double[] factors = new double[count];
    for (int j = 0; j < size; j++) {
      Lanes.fill(factors, 0, count);
      LaneArithmetic.addProduct(factors, negatedVariances, kept[j], kept[j], count);
      for (int k = 0; k <= j; k++) {
        double[] entry = new double[count];
        LaneArithmetic.addProduct(entry, factors, at.negatedInverse(j, k), kept[k], count);
        entries[j * size + k] = entry;
        entries[k * size + j] = entry;
      }
    }
    return entries;
  }
}
