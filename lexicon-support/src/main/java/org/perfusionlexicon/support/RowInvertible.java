package org.perfusionlexicon.support;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Setup;

/** A model that can be solved for its one unknown in all of a block's voxels at once. */
public interface RowInvertible {
  /**
   * Gives the closed form for a block of the model's own inputs, if it has one.
   *
   * @param seriesLogarithm whether logarithms may differ in the last digit from those of one curve
   */
  Optional<Inverse> inverse(Block block, boolean seriesLogarithm);

  /** Solves rows of data, sample by sample. It holds until the next is asked for. */
  interface Inverse {
    /** Gives what each voxel's own solution would, with NaN in the first row where that fails. */
    double[][] solve(double[][] data);

    /** Gives the derivatives by a value, if the data have these; see {@link Differentiable}. */
    Optional<double[][]> slopes(
        Supplier<double[][]> data, double[][] dataSlopes, BiPredicate<Setup, In<?>> takes);
  }
}
