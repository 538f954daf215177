package org.perfusionlexicon.engine.uncertainty;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.block.ThreadContext;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.NormalEquations;
import org.perfusionlexicon.support.RowJacobian;

/**
 * A fit's residuals at the minima of a block's voxels, in rows. They come from the cost's own rows
 * where it has such, and else from one voxel after another.
 */
final class FitResiduals {
  private static final Memo<boolean[]> PINNED = Memo.shared(FitResiduals::pinned);
  private static final Memo<Optional<Vector>> WEIGHTS =
      Memo.shared(in -> in.find(FitPorts.WEIGHTS));

  /** These are W J, as {@code [residual][unknown]}. An unknown that a voxel lacks has zeros. */
  double[][][] weightedJacobian = new double[0][][];

  double[][] weights = new double[0][];

  /** This is the lower triangle of JᵀWJ, where {@link NormalEquations#index} places an entry. */
  final ProductSums normal;

  final double[] costs;

  /** For each unknown, these are the voxels whose bounds leave it no room. */
  final BitSet[] pinned;

  private final FitStep fit;
  private final SlotValues values;
  private final BlockRows rows;

  FitResiduals(FitStep fit, SlotValues values, ThreadContext thread, BlockRows rows) {
    this.fit = fit;
    this.values = values;
    this.rows = rows;
    int unknowns = fit.unknowns.size();
    normal = new ProductSums(NormalEquations.index(unknowns, 0), rows);
    costs = rows.pool.take();
    pinned = new BitSet[unknowns];
    Arrays.setAll(pinned, j -> new BitSet());
    if (fit.candidates.size() > 1 || !takeRows(fit.candidates.get(0), thread)) {
      takeVoxels(values.in(thread));
    }
  }

  /** Gives the data less the model at the block's minima, as a function of the step's inputs. */
  static Differences.RowFunction excess(FitStep fit) {
    return (values, thread) -> {
      List<Minimum> minima = minima(fit, values, thread);
      double[][] reported = FitStep.rows(fit.reported, values);
      double[][] all = new double[0][];
      for (int voxel = 0; voxel < values.count(); voxel++) {
        Minimum minimum =
            values.skipped().get(voxel) ? null : Minimum.chosen(minima, reported, voxel);
        if (minimum != null) {
          minimum.evaluate(voxel);
          all = Lanes.reuse(all, minimum.residuals.length, values.count());
          Lanes.put(all, voxel, minimum.residuals);
        }
      }
      for (double[] row : all) {
        LaneArithmetic.setScaled(row, -1, row, 0, row, values.count());
      }
      return all;
    };
  }

  private static List<Minimum> minima(FitStep fit, SlotValues values, ThreadContext thread) {
    return fit.candidates.stream().map(one -> new Minimum(one, values, thread)).toList();
  }

  private boolean takeRows(FitStep.Candidate candidate, ThreadContext thread) {
    Block block = values.block(candidate.optimizer(), thread);
    boolean[] common = block.common(PINNED).orElse(null);
    RowJacobian jacobian =
        common != null
                && block.in(0).method(FitPorts.COST).process() instanceof RowJacobian.OfCost cost
            ? cost.jacobian(block.method(FitPorts.COST), FitStep.rows(candidate.solution(), values))
                .orElse(null)
            : null;
    if (common == null || jacobian == null) {
      return false;
    }
    for (int j = 0; j < common.length; j++) {
      pinned[j].set(0, rows.count, common[j]);
    }
    weights = weights(block, jacobian.size());
    weightedJacobian = new double[jacobian.size()][][];
    double[] residuals = rows.pool.takeUncleared();
    for (int i = 0; i < weights.length; i++) {
      weightedJacobian[i] = rows.pool.takeUncleared(pinned.length);
      jacobian.fill(i, residuals, weightedJacobian[i]);
      add(i, residuals);
    }
    return true;
  }

  private double[][] weights(Block block, int size) {
    Optional<Vector> shared = block.common(WEIGHTS).orElse(null);
    if (shared == null) {
      return block.rows(FitPorts.WEIGHTS).orElseThrow();
    }
    double[][] all = new double[size][];
    Arrays.setAll(
        all,
        i ->
            shared.isEmpty() || shared.get().get(i) == 1
                ? rows.ones
                : rows.filled(shared.get().get(i)));
    return all;
  }

  private void takeVoxels(ThreadContext thread) {
    List<Minimum> minima = minima(fit, values, thread);
    double[][] reported = FitStep.rows(fit.reported, values);
    double[][] residuals = new double[0][];
    double[][][] byUnknown = new double[pinned.length][][];
    for (int voxel = 0; voxel < rows.count; voxel++) {
      Minimum minimum =
          values.skipped().get(voxel) ? null : Minimum.chosen(minima, reported, voxel);
      if (minimum == null) {
        continue;
      }
      minimum.differentiate(voxel);
      int size = minimum.residuals.length;
      if (residuals.length == 0) {
        residuals = rows.pool.take(size);
        weights = rows.pool.take(size);
        Arrays.setAll(byUnknown, j -> rows.pool.take(size));
      }
      Lanes.put(residuals, voxel, minimum.residuals);
      Lanes.put(weights, voxel, minimum.weights);
      boolean[] own = thread.inputs(minimum.candidate.optimizer(), voxel).get(PINNED);
      for (int j = 0; j < own.length; j++) {
        int place = fit.unknowns.indexOf(minimum.candidate.unknowns().get(j).name());
        Lanes.put(byUnknown[place], voxel, minimum.jacobian[j]);
        pinned[place].set(voxel, own[j]);
      }
    }
    weightedJacobian = new double[residuals.length][pinned.length][];
    for (int i = 0; i < residuals.length; i++) {
      for (int j = 0; j < pinned.length; j++) {
        weightedJacobian[i][j] = byUnknown[j][i];
      }
      add(i, residuals[i]);
    }
  }

  /** Adds one residual to the sums, and weighs its derivatives. */
  private void add(int i, double[] residuals) {
    double[][] derivatives = weightedJacobian[i];
    LaneArithmetic.addProduct(costs, residuals, residuals, weights[i], rows.count);
    double[][] weighted = derivatives.clone();
    for (int j = 0, e = 0; j < derivatives.length; j++) {
      weighted[j] =
          weights[i] == rows.ones ? derivatives[j] : rows.product(derivatives[j], weights[i]);
      for (int k = 0; k <= j; k++) {
        normal.add(e++, weighted[j], derivatives[k]);
      }
    }
    weightedJacobian[i] = weighted;
  }

  private static boolean[] pinned(Inputs in) {
    List<In<Scalar>> ports = FitPorts.unknowns(in.setup());
    boolean[] pinned = new boolean[ports.size()];
    for (int j = 0; j < pinned.length; j++) {
      In<Scalar> port = ports.get(j);
      pinned[j] =
          bound(in, FitPorts.LOWER, port).orElse(port.bounds().lower())
              >= bound(in, FitPorts.UPPER, port).orElse(port.bounds().upper());
    }
    return pinned;
  }

  private static Optional<Double> bound(Inputs in, In<Parameters> side, In<Scalar> unknown) {
    return in.find(side).flatMap(bounds -> bounds.find(unknown.name())).map(Scalar::value);
  }
}
