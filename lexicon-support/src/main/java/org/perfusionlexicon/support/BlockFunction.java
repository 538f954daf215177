package org.perfusionlexicon.support;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Status;

/**
 * A model's function that can also work on a block's voxels at once, in rows. It gives what the
 * function gives for each voxel, but for rounding.
 */
public interface BlockFunction {
  /**
   * The rows of each voxel's first start, then those of its second, and so on. A voxel that has no
   * more starts has NaN.
   *
   * @param known the fixed parameters, which all voxels share, with NaN for the free ones
   */
  List<double[][]> starts(double[][] data, int count, double[] known);

  /** Whether most starts are minima already. Only then are they worth testing as a block. */
  boolean startsAtMinima(double[] known);

  /**
   * Where it {@link #startsAtMinima}, the products of the derivatives by the free parameters and of
   * the residuals, at a row for each of those parameters; none if it has no such form.
   *
   * @param roots the square roots of the data points' weights; empty for none
   */
  Optional<NormalEquations> linearize(
      double[][] free, double[][] data, double[] roots, int count, double[] known);

  /** Tells of each voxel whose fitted parameters cannot be right together. */
  void judge(double[][] parameters, int count, ObjIntConsumer<Status> doubts);

  /** Gives the residuals and their derivatives by the free parameters, if it has such a form. */
  default Optional<RowJacobian> jacobian(
      double[][] free, double[][] data, int count, double[] known) {
    return Optional.empty();
  }
}
