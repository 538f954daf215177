package org.perfusionlexicon.optimize.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.support.NormalEquations;

/**
 * One thread's fits of blocks for one optimizer. A model's own start is usually the minimum
 * already. So all starts are tested at once, in rows, by the rule that the search would apply, and
 * only the voxels that fail the test are searched one by one.
 */
final class BlockFitter {
  private final CurveFitter fit;
  private final Optimizer.Search search;
  private final RowPool pool = new RowPool();

  BlockFitter(CurveFitter fit, Optimizer.Search search) {
    this.fit = fit;
    this.search = search;
  }

  void run(Block block) {
    SearchBounds region = block.common(CurveFitter.REGION).orElse(null);
    Optional<double[]> common = block.common(CurveFitter.ROOTS);
    BlockResiduals residuals =
        region != null
                && block.in(0).method(FitPorts.COST).process() instanceof BlockResiduals.Source cost
            ? cost.residuals(block.method(FitPorts.COST)).orElse(null)
            : null;
    double[] roots = common.orElse(new double[0]);
    boolean minima =
        region != null
            && region.firstEmpty() < 0
            && residuals != null
            && residuals.findsMinima(region.constraints(roots))
            && fit.welcomesMinima(search)
            && (roots.length == 0 || roots.length == residuals.size());
    if (region == null
        || residuals == null
        || (!minima && (common.isEmpty() || region.isWholeStart()))) {
      fitAlone(block, all(block.size()));
      return;
    }
    // Where weights differ by voxel, as after motion correction, most voxels still have none.
    BitSet weighted = common.isEmpty() ? weighted(block) : new BitSet();
    List<double[][]> starts =
        minima ? residuals.minima(region.constraints(roots)) : residuals.starts();
    BitSet unsettled =
        canConfirm(block, residuals, region, roots, minima)
            ? confirm(block, residuals, starts, region, roots, weighted)
            : all(block.size());
    unsettled.andNot(weighted);
    fit.count(FitPath.SEARCHED, unsettled.cardinality(), block.out(0));
    for (int i = unsettled.nextSetBit(0); i >= 0; i = unsettled.nextSetBit(i + 1)) {
      fit.run(block.in(i), search, startsOf(i, starts), minima, block.out(i));
    }
    fitAlone(block, weighted);
  }

  private void fitAlone(Block block, BitSet voxels) {
    fit.count(FitPath.ALONE, voxels.cardinality(), block.out(0));
    for (int i = voxels.nextSetBit(0); i >= 0; i = voxels.nextSetBit(i + 1)) {
      fit.run(block.in(i), search, block.out(i));
    }
  }

  private static BitSet weighted(Block block) {
    BitSet weighted = new BitSet();
    for (double[] row : block.rows(FitPorts.WEIGHTS).orElseThrow()) {
      Lanes.mark(weighted, LaneSearch.outside(row, 1, 1, block.size()));
    }
    return weighted;
  }

  private List<double[]> startsOf(int voxel, List<double[][]> starts) {
    List<double[]> own = new ArrayList<>(starts.size());
    for (int s = 0; s < starts.size() && !Double.isNaN(starts.get(s)[0][voxel]); s++) {
      own.add(new double[starts.get(s).length]);
      Lanes.take(starts.get(s), voxel, own.get(s));
    }
    return own;
  }

  /** Reports on the voxels whose one start is a minimum, and gives the others. */
  private BitSet confirm(
      Block block,
      BlockResiduals residuals,
      List<double[][]> starts,
      SearchBounds region,
      double[] roots,
      BitSet excluded) {
    int unknowns = region.lower().length;
    int count = block.size();
    double[][] point = starts.get(0);
    for (int j = 0; j < unknowns; j++) {
      LaneArithmetic.clip(point[j], region.lower()[j], region.upper()[j], count);
    }
    pool.renew(count);
    Optional<NormalEquations> inRows = residuals.linearize(point, roots);
    NormalEquations products = inRows.orElseGet(() -> linearizeEach(block, point, roots));
    BlockSweepOperator sweep = new BlockSweepOperator(products, region, pool);
    BitSet unsettled = sweep.unsettled(((Linearization.Holder) search).settledShare(), point);
    unsettled.or(excluded);
    if (starts.size() > 1) {
      addRivals(starts.get(1)[0], count, unsettled);
    }
    ObjIntConsumer<Flag> doubts =
        (flag, voxel) -> {
          if (!unsettled.get(voxel)) {
            block.raise(voxel, flag);
          }
        };
    new BlockReport(fit.report, region)
        .set(block, point, products, sweep, degrees(residuals, region, roots), doubts);
    residuals.judge(
        point, (status, voxel) -> block.flag(voxel, unsettled.get(voxel) ? Status.OK : status));
    fit.count(
        inRows.isPresent() ? FitPath.CONFIRMED_IN_ROWS : FitPath.CONFIRMED_BY_VOXEL,
        count - unsettled.cardinality(),
        block.out(0));
    return unsettled;
  }

  private NormalEquations linearizeEach(Block block, double[][] point, double[] roots) {
    int unknowns = point.length;
    double[][] entries = pool.take(NormalEquations.index(unknowns, unknowns) + 1);
    double[][] diagonal = new double[unknowns][];
    Arrays.setAll(diagonal, j -> entries[NormalEquations.index(j, j)]);
    double[] unweighted = pool.take();
    double[] own = new double[unknowns];
    for (int voxel = 0; voxel < block.size(); voxel++) {
      Lanes.take(point, voxel, own);
      Linearization at = fit.linearize(block.in(voxel), own);
      for (int j = 0, e = 0; j <= unknowns; j++) {
        for (int k = 0; k <= j; k++) {
          entries[e++][voxel] = at.normal(j, k);
        }
      }
      unweighted[voxel] =
          roots.length == 0 ? at.cost() : FitReport.sumOfSquares(at, at.size(), roots);
    }
    return new NormalEquations(entries, diagonal, unweighted);
  }

  private static BitSet all(int count) {
    BitSet all = new BitSet();
    all.set(0, count);
    return all;
  }

  private static int degrees(BlockResiduals residuals, SearchBounds region, double[] roots) {
    return residuals.size() - FitReport.leftOut(roots) - region.free();
  }

  /** Finite differences, and starts that are no minima, need the search itself. */
  private boolean canConfirm(
      Block block, BlockResiduals residuals, SearchBounds region, double[] roots, boolean minima) {
    boolean plain =
        search instanceof Linearization.Holder
            && fit.analytic
            && (minima || residuals.startsAtMinima())
            && degrees(residuals, region, roots) > 0
            && (roots.length == 0 || roots.length == residuals.size())
            && new BlockReport(fit.report, region).covers(block.out(0), minima);
    for (int j = 0; j < region.lower().length; j++) {
      plain &=
          minima || (region.lower()[j] < region.upper()[j] && !Double.isFinite(region.start()[j]));
    }
    return plain;
  }

  private static void addRivals(double[] secondStarts, int count, BitSet unsettled) {
    for (int i = 0; i < count; i++) {
      if (!Double.isNaN(secondStarts[i])) {
        unsettled.set(i);
      }
    }
  }
}
