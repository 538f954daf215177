package org.perfusionlexicon.optimize.internal.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.LaneSearch;

/**
 * One thread's residuals of a model, for voxels that were sampled later than their grid says, as
 * the slices of a 2D acquisition are. Voxels that share a shift share the model's preparations.
 */
final class ShiftedResiduals<T extends Residuals> {
  static final In<Scalar> SHIFT =
      In.scalar("shift", Q.OTHER_GENERAL.unlisted("slice-time", "Time within a frame", "s"))
          .optional()
          .describedAs("how much later than their grid the data were sampled");
  // Slices have few different shifts. A smooth map of them must not fill the memory.
  private static final int MOST_KEPT = 128;

  private final Vector grid;
  private final BiFunction<Inputs, Vector, T> prepare;
  private final T unshifted;
  private final Map<Double, T> byShift = new HashMap<>();

  /** Takes a cost's inputs, and the way to prepare its residuals on a grid. */
  ShiftedResiduals(Inputs in, BiFunction<Inputs, Vector, T> prepare) {
    this.grid = in.grid(FitPorts.DATA);
    this.prepare = prepare;
    this.unshifted = prepare.apply(in, grid);
  }

  T unshifted() {
    return unshifted;
  }

  /** The residuals for a voxel. */
  T of(Inputs in) {
    Scalar shift = in.find(SHIFT).orElse(null);
    if (shift == null || shift.value() == 0) {
      return unshifted;
    }
    if (byShift.size() >= MOST_KEPT) {
      byShift.clear();
    }
    return byShift.computeIfAbsent(
        shift.value(),
        by -> {
          double[] later = Arrays.stream(grid.toArray()).map(x -> x + by).toArray();
          return prepare.apply(in, Vector.adopt(later, grid.unit()));
        });
  }

  /** Whether all of a block's voxels have one shift, so that they can be fitted in rows. */
  static boolean isCommon(Block block) {
    return !block.in(0).setup().isBound(SHIFT)
        || block
            .rows(SHIFT)
            .map(
                rows ->
                    LaneSearch.outside(rows[0], rows[0][0], rows[0][0], block.size()).length == 0)
            .orElse(true);
  }
}
