package org.perfusionlexicon.api.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.internal.numerics.LaneArithmetic;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.internal.numerics.RowPool;
import org.perfusionlexicon.api.method.Optimizer;

/**
 * One thread's fits of blocks for one optimizer. A model's own start is usually the minimum
 * already. So all starts are tested at once, in rows, by the rule that the search would apply, and
 * only the voxels that fail the test are searched one by one.
 */
public final class BlockFit {
  private final Fit fit;
  private final Optimizer.Search search;
  private final Region region;
  private final double[] roots;
  private final int unknowns;
  private final BlockReport report;
  private final RowPool pool = new RowPool();

  /** Reads the settings of an optimizer. */
  public BlockFit(Inputs in, Fit fit, Optimizer.Search search) {
    this.fit = fit;
    this.search = search;
    region = in.get(Fit.REGION);
    roots = in.get(Fit.ROOTS);
    unknowns = region.lower().length;
    report = new BlockReport(fit.report, region);
  }

  /** Fits a block. */
  public void run(Block block) {
    BlockResiduals residuals =
        !region.isWholeStart()
                && block.in(0).method(FitPorts.COST).process() instanceof BlockResiduals.Source cost
            ? cost.residuals(block.method(FitPorts.COST)).orElse(null)
            : null;
    if (residuals == null) {
      for (int i = 0; i < block.size(); i++) {
        fit.run(block.in(i), search, block.out(i));
      }
      return;
    }
    List<double[][]> starts = residuals.starts();
    BitSet unsettled = settle(block, residuals, starts);
    for (int i = unsettled.nextSetBit(0); i >= 0; i = unsettled.nextSetBit(i + 1)) {
      fit.run(block.in(i), search, startsOf(i, starts), block.out(i));
    }
  }

  private List<double[]> startsOf(int voxel, List<double[][]> starts) {
    List<double[]> own = new ArrayList<>(starts.size());
    for (int s = 0; s < starts.size() && !Double.isNaN(starts.get(s)[0][voxel]); s++) {
      own.add(new double[unknowns]);
      Lanes.take(starts.get(s), voxel, own.get(s));
    }
    return own;
  }

  /** Reports on the voxels whose one start is a minimum, and gives the others. */
  private BitSet settle(Block block, BlockResiduals residuals, List<double[][]> starts) {
    int count = block.size();
    int df = residuals.size() - FitReport.leftOut(roots) - unknowns;
    if (!(search instanceof Linearization.Holder holder)
        || !residuals.startsAtMinima()
        || !isPlain(df, residuals.size())
        || !report.covers(block.out(0))) {
      return all(count);
    }
    double[][] point = starts.get(0);
    for (int j = 0; j < unknowns; j++) {
      LaneArithmetic.clip(point[j], region.lower()[j], region.upper()[j], count);
    }
    pool.renew(count);
    Products products =
        residuals.linearize(point, roots).orElseGet(() -> linearizeEach(block, point));
    BlockSweep sweep = new BlockSweep(products, pool);
    BitSet unsettled = sweep.unsettled(holder.settledShare(), point, region);
    if (starts.size() > 1) {
      addRivals(starts.get(1)[0], count, unsettled);
    }
    ObjIntConsumer<Status> doubts =
        (status, voxel) -> block.flag(voxel, unsettled.get(voxel) ? Status.OK : status);
    report.set(block, point, products, sweep, df, doubts);
    residuals.judge(point, doubts);
    return unsettled;
  }

  private Products linearizeEach(Block block, double[][] point) {
    Products products = Products.blank(unknowns, pool);
    double[] own = new double[unknowns];
    for (int i = 0; i < block.size(); i++) {
      Lanes.take(point, i, own);
      products.put(i, fit.linearize(block.in(i), own), roots);
    }
    return products;
  }

  private static BitSet all(int count) {
    BitSet all = new BitSet();
    all.set(0, count);
    return all;
  }

  private boolean isPlain(int df, int points) {
    boolean plain = df > 0 && fit.analytic && (roots.length == 0 || roots.length == points);
    for (int j = 0; j < unknowns; j++) {
      plain &= region.lower()[j] < region.upper()[j] && !Double.isFinite(region.start()[j]);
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
