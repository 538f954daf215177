package org.perfusionlexicon.optimize.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.optimize.internal.leastsquares.BlockResiduals;
import org.perfusionlexicon.optimize.internal.leastsquares.MinimaOfModel;
import org.perfusionlexicon.support.BlockFunction;
import org.perfusionlexicon.support.FindsMinima;
import org.perfusionlexicon.support.FitConstraints;
import org.perfusionlexicon.support.Flagging;
import org.perfusionlexicon.support.PiecewiseSmooth;

/**
 * A model less the data of one voxel, as a function of the free parameters alone. One thread loads
 * it with voxel after voxel.
 */
final class ModelResiduals implements Residuals, PiecewiseSmooth, Flagging, MinimaOfModel {
  private final ModelFunction function;
  private final @Nullable PiecewiseSmooth cornered;
  private final List<In<Scalar>> ports;
  private final int[] free;
  private final int[] fixed;
  private final double[] data;
  private final double[] known;
  private final double[] all;
  private final double[][] rows;

  ModelResiduals(Method<Model> model, Vector grid) {
    Setup setup = model.inputs().setup();
    List<In<Scalar>> parameters =
        setup.signature().parameters().stream().map(port -> port.as(Scalar.class)).toList();
    ports = parameters;
    function = model.process().function(model.inputs(), grid);
    cornered = function instanceof PiecewiseSmooth same ? same : null;
    free = IntStream.range(0, ports.size()).filter(j -> setup.isFree(parameters.get(j))).toArray();
    fixed =
        IntStream.range(0, ports.size()).filter(j -> setup.isBound(parameters.get(j))).toArray();
    data = new double[grid.size()];
    known = new double[ports.size()];
    Arrays.fill(known, Double.NaN);
    all = known.clone();
    rows = new double[ports.size()][0];
  }

  void load(Curve curve, Inputs model) {
    curve.data().copyTo(data);
    for (int j : fixed) {
      known[j] = model.number(ports.get(j));
      all[j] = known[j];
    }
  }

  /** One voxel's fixed parameters, with NaN for the free ones. */
  double[] known(Inputs model) {
    double[] values = known.clone();
    for (int j : fixed) {
      values[j] = model.number(ports.get(j));
    }
    return values;
  }

  /** Gives the residuals of a whole block, if the model can work in rows. */
  Optional<BlockResiduals> inRows(Block block, In<Curve> port, double[] common) {
    return function instanceof BlockFunction inRows
        ? block.rows(port).map(curves -> new ModelRows(inRows, free, common, curves, block.size()))
        : Optional.empty();
  }

  @Override
  public int size() {
    return data.length;
  }

  @Override
  public void evaluate(double[] unknowns, double[] residuals) {
    function.evaluate(whole(unknowns), residuals);
    subtractData(residuals);
  }

  @Override
  public boolean differentiate(double[] unknowns, double[] residuals, double[][] jacobian) {
    for (int j = 0; j < free.length; j++) {
      rows[free[j]] = jacobian[j];
    }
    if (!function.differentiate(whole(unknowns), residuals, rows)) {
      return false;
    }
    subtractData(residuals);
    return true;
  }

  @Override
  public int corner(double[] halfJump) {
    int parameter = cornered == null ? -1 : cornered.corner(halfJump);
    return parameter < 0 ? -1 : Math.max(Arrays.binarySearch(free, parameter), -1);
  }

  @Override
  public boolean predict(double[] unknowns, double[] values) {
    function.evaluate(whole(unknowns), values);
    return true;
  }

  @Override
  public List<double[]> starts() {
    return ofUnknowns(function.starts(data, known));
  }

  @Override
  public boolean findsMinima(FitConstraints constraints) {
    return function instanceof FindsMinima finder && finder.findsMinima(known, constraints);
  }

  @Override
  public List<double[]> minima(FitConstraints constraints) {
    return ofUnknowns(((FindsMinima) function).minima(data, known, constraints));
  }

  private List<double[]> ofUnknowns(List<double[]> proposed) {
    List<double[]> starts = new ArrayList<>(proposed.size());
    for (double[] whole : proposed) {
      double[] start = new double[free.length];
      for (int j = 0; j < free.length; j++) {
        start[j] = whole[free[j]];
      }
      starts.add(start);
    }
    return starts;
  }

  @Override
  public Status judge(double[] unknowns) {
    return function.judge(whole(unknowns));
  }

  @Override
  public List<Flag> flags(double[] unknowns) {
    return function instanceof Flagging flagging ? flagging.flags(whole(unknowns)) : List.of();
  }

  private double[] whole(double[] unknowns) {
    for (int j = 0; j < free.length; j++) {
      all[free[j]] = unknowns[j];
    }
    return all;
  }

  private void subtractData(double[] values) {
    for (int i = 0; i < data.length; i++) {
      values[i] -= data[i];
    }
  }
}
