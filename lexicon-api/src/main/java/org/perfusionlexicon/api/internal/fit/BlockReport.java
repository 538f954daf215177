package org.perfusionlexicon.api.internal.fit;

import java.util.List;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.internal.numerics.Lanes;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Unit;

/** The usual outputs of {@link FitReport}, in rows, for the voxels of a block that are settled. */
final class BlockReport {
  private static final List<Out<?>> OFFERED =
      List.of(
          FitPorts.PARAMETERS, FitPorts.SD, FitPorts.SSE, FitPorts.MINIMUM, FitPorts.COVARIANCE);
  private static final byte BOUNDED = 1;
  private static final byte OPEN = 2;

  private final FitReport single;
  private final Region region;

  BlockReport(FitReport single, Region region) {
    this.single = single;
    this.region = region;
  }

  /** Whether it can give all that is asked for. */
  boolean covers(Outputs out) {
    boolean covered = single.isSilent();
    for (Out<?> port : FitPorts.OUTPUTS) {
      covered &= !out.wants(port) || OFFERED.contains(port);
    }
    return covered;
  }

  void set(
      Block block, double[][] best, Products products, BlockSweep at, boolean[] settled, int df) {
    int count = settled.length;
    int size = best.length;
    double[] costs = products.costs();
    double[] negatedVariances = new double[count];
    Lanes.setScaled(negatedVariances, -1.0 / df, costs, 0, costs, count);
    double[][] sd = Lanes.rows(size, count);
    double[][] kept = Lanes.rows(size, count);
    byte[] doubts = new byte[count];
    for (int j = 0; j < size; j++) {
      Lanes.fill(kept[j], 1, count);
      Lanes.addProduct(sd[j], negatedVariances, at.negatedInverse(j, j), kept[j], count);
      Lanes.root(sd[j], count);
      doubt(j, best[j], sd[j], kept[j], doubts);
    }
    flag(block, settled, doubts);
    block.setMembers(FitPorts.PARAMETERS, best);
    block.setMembers(FitPorts.SD, sd);
    block.set(FitPorts.MINIMUM, costs);
    block.set(FitPorts.SSE, products.unweighted());
    block.set(
        FitPorts.COVARIANCE,
        Matrix.adopt(size, size, new double[size * size], Unit.UNSTATED),
        covariance(at, negatedVariances, kept));
  }

  /**
   * Where an unknown is on a bound or vague, its deviation and its mark in {@code kept} are NaN.
   */
  private void doubt(int j, double[] values, double[] sd, double[] kept, byte[] doubts) {
    double widest = single.widest(j, region);
    double lower = region.lower()[j];
    double upper = region.upper()[j];
    for (int i = 0; i < doubts.length; i++) {
      boolean bounded = values[i] <= lower || values[i] >= upper;
      if (bounded || sd[i] > widest) {
        doubts[i] |= bounded ? BOUNDED : OPEN;
        sd[i] = Double.NaN;
        kept[i] = Double.NaN;
      }
    }
  }

  private static void flag(Block block, boolean[] settled, byte[] doubts) {
    for (int i = 0; i < settled.length; i++) {
      if (settled[i] && doubts[i] != 0) {
        block.flag(i, FitReport.status((doubts[i] & OPEN) != 0, (doubts[i] & BOUNDED) != 0));
      }
    }
  }

  private static double[][] covariance(BlockSweep at, double[] negatedVariances, double[][] kept) {
    int size = kept.length;
    int count = negatedVariances.length;
    double[][] entries = new double[size * size][];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        double[] factors = new double[count];
        double[] entry = new double[count];
        Lanes.addProduct(factors, negatedVariances, kept[j], kept[k], count);
        Lanes.addProduct(entry, factors, at.negatedInverse(j, k), kept[j], count);
        entries[j * size + k] = entry;
        entries[k * size + j] = entry;
      }
    }
    return entries;
  }
}
