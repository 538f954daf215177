package org.perfusionlexicon.optimize.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.optimize.internal.leastsquares.BlockResiduals;
import org.perfusionlexicon.support.BlockFunction;
import org.perfusionlexicon.support.FindsMinima;
import org.perfusionlexicon.support.FitConstraints;
import org.perfusionlexicon.support.NormalEquations;
import org.perfusionlexicon.support.RowJacobian;

/** What {@link ModelResiduals} is for one voxel, for a block: a model less the data, in rows. */
final class ModelRows implements BlockResiduals {
  private final BlockFunction function;
  private final int[] free;
  private final double[] known;
  private final double[][] data;
  private final int count;

  /** Takes the indices of the free parameters, and the values of the others. */
  ModelRows(BlockFunction function, int[] free, double[] known, double[][] data, int count) {
    this.function = function;
    this.free = free;
    this.known = known;
    this.data = data;
    this.count = count;
  }

  @Override
  public int size() {
    return data.length;
  }

  @Override
  public List<double[][]> starts() {
    return ofUnknowns(function.starts(data, count, known));
  }

  @Override
  public boolean findsMinima(FitConstraints constraints) {
    return function instanceof FindsMinima finder && finder.findsMinima(known, constraints);
  }

  @Override
  public List<double[][]> minima(FitConstraints constraints) {
    return ofUnknowns(((FindsMinima) function).minima(data, count, known, constraints));
  }

  private List<double[][]> ofUnknowns(List<double[][]> proposed) {
    List<double[][]> starts = new ArrayList<>();
    for (double[][] whole : proposed) {
      double[][] start = new double[free.length][];
      for (int j = 0; j < free.length; j++) {
        start[j] = whole[free[j]];
      }
      starts.add(start);
    }
    return starts;
  }

  @Override
  public boolean startsAtMinima() {
    return function.startsAtMinima(known);
  }

  @Override
  public Optional<NormalEquations> linearize(double[][] unknowns, double[] roots) {
    return function.linearize(unknowns, data, roots, count, known);
  }

  @Override
  public void judge(double[][] unknowns, ObjIntConsumer<Status> doubts) {
    double[][] whole = new double[known.length][];
    for (int j = 0, next = 0; j < whole.length; j++) {
      whole[j] =
          next < free.length && free[next] == j ? unknowns[next++] : Lanes.filled(known[j], count);
    }
    function.judge(whole, count, doubts);
  }

  @Override
  public Optional<RowJacobian> jacobian(double[][] unknowns) {
    return function.jacobian(unknowns, data, count, known);
  }
}
