package org.perfusionlexicon.models.internal.descriptive;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Model;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.support.Grids;

/**
 * M.DM1.001: 0 up to and at T, and 1 after it. Its samples have no slope in T for a fit to follow,
 * so a fit sees its mean over the interval around each sample. The two agree wherever T is midway
 * between samples.
 */
final class UnitStep implements Model {
  private static final In<Scalar> T =
      DescriptivePorts.free("T", Q.UNIT_STEP_MODEL_PARAMETERS, DescriptivePorts.GRID)
          .describedAs("place of the step")
          .as(Scalar.class);
  private static final Out<Curve> CURVE = DescriptivePorts.curve(DescriptivePorts.PLAIN);

  @Override
  public Signature signature() {
    return Signature.of("M.DM1.001", DescriptivePorts.X, T, CURVE)
        .describedAs("0 up to and at T, and 1 after it.")
        .departing(
            "A fit compares each sample with the step's mean over the interval around it, so a"
                + " sharp step is placed midway between two samples.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Vector grid = in.get(DescriptivePorts.X);
    double place = in.number(T);
    double[] values = new double[grid.size()];
    Arrays.setAll(values, i -> grid.get(i) > place ? 1 : 0);
    out.set(CURVE, values, grid);
  }

  @Override
  public ModelFunction function(Inputs in, Vector grid) {
    Vector x = Grids.requireAscending(in.find(DescriptivePorts.X).orElse(grid), "the data");
    int size = grid.size();
    if (size < 2 || x.size() != size) {
      throw new InputException(
          "M.DM1.001 is fitted to two or more points, with one x for each. Give such a curve.");
    }
    double[] edges = new double[size + 1];
    Arrays.setAll(edges, i -> (x.get(Math.max(i - 1, 0)) + x.get(Math.min(i, size - 1))) / 2);
    return new Averaged(edges);
  }

  private static final class Averaged implements ModelFunction {
    private final double[] edges;

    Averaged(double[] edges) {
      this.edges = edges;
    }

    @Override
    public void evaluate(double[] parameters, double[] values) {
      for (int i = 0; i < values.length; i++) {
        values[i] =
            Math.max(0, Math.min((edges[i + 1] - parameters[0]) / (edges[i + 1] - edges[i]), 1));
      }
    }

    @Override
    public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
      evaluate(parameters, values);
      for (int i = 0; i < jacobian[0].length; i++) {
        jacobian[0][i] =
            parameters[0] >= edges[i] && parameters[0] < edges[i + 1]
                ? 1 / (edges[i] - edges[i + 1])
                : 0;
      }
      return true;
    }

    /** Searches every interval: within one interval, only that sample's residual changes. */
    @Override
    public List<double[]> starts(double[] data, double[] known) {
      double best = edges[0];
      double least = Double.POSITIVE_INFINITY;
      double passed = 0;
      for (int i = 0; i < data.length; i++) {
        // A start on an edge would sit on a corner of the cost, where a fit cannot take a first
        // step.
        double value = Math.max(0.001, Math.min(data[i], 0.999));
        double atOne = (1 - data[i]) * (1 - data[i]);
        double cost = passed + (value - data[i]) * (value - data[i]) - atOne;
        if (cost < least) {
          least = cost;
          best = value * edges[i] + (1 - value) * edges[i + 1];
        }
        passed += data[i] * data[i] - atOne;
      }
      return List.of(new double[] {best});
    }
  }
}
