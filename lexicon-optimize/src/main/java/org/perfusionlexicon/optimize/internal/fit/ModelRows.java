package org.perfusionlexicon.optimize.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.internal.fit.BlockFunction;
import org.perfusionlexicon.api.internal.fit.BlockResiduals;
import org.perfusionlexicon.api.internal.fit.Products;
import org.perfusionlexicon.api.method.ModelFunction;

/** What {@link ModelResiduals} is for one voxel, for a block: a model less the data, in rows. */
final class ModelRows implements BlockResiduals {
  private final ModelFunction function;
  private final BlockFunction inRows;
  private final int[] free;
  private final double[] known;
  private final double[] all;
  private final double[][] data;
  private final int count;

  /** Takes one function in both its roles, and the indices of its free parameters. */
  ModelRows(
      ModelFunction function,
      BlockFunction inRows,
      int[] free,
      double[] known,
      double[][] data,
      int count) {
    this.function = function;
    this.inRows = inRows;
    this.free = free;
    this.known = known;
    this.data = data;
    this.count = count;
    all = known.clone();
  }

  @Override
  public int size() {
    return data.length;
  }

  @Override
  public List<double[][]> starts() {
    List<double[][]> starts = new ArrayList<>();
    for (double[][] whole : inRows.starts(data, count, known)) {
      double[][] start = new double[free.length][];
      for (int j = 0; j < free.length; j++) {
        start[j] = whole[free[j]];
      }
      starts.add(start);
    }
    return starts;
  }

  @Override
  public Optional<Products> linearize(double[][] unknowns, double[] roots) {
    return inRows.linearize(unknowns, data, roots, count, known);
  }

  @Override
  public Status judge(double[] unknowns) {
    for (int j = 0; j < free.length; j++) {
      all[free[j]] = unknowns[j];
    }
    return function.judge(all);
  }
}
