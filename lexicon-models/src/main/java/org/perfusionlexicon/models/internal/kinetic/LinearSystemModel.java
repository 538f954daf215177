package org.perfusionlexicon.models.internal.kinetic;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.Kinetics;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.convolution.ResponseTable;
import org.perfusionlexicon.models.internal.kinetic.convolution.TabulatedFunction;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;
import org.perfusionlexicon.support.Grids;

/**
 * The AIF convolved with a given impulse response, exactly for two piecewise-linear curves on any
 * grids. The response is zero outside its samples, so one that is cut short is refused. Only the
 * delay can be fitted; G.MI1.003 solves for the response.
 */
final class LinearSystemModel extends KernelModel {
  private static final In<Curve> RESPONSE =
      In.curve("response", Q.IMPULSE_RESPONSE)
          .over(Q.TIME)
          .describedAs("impulse response: straight between its samples, zero outside them");

  /** A response that ends below this share of its peak has died away. */
  private static final double SPENT = 0.01;

  LinearSystemModel() {
    super(
        Signature.of("M.IC1.001", RESPONSE)
            .describedAs("The AIF convolved with any impulse response that is given as a curve."));
  }

  @Override
  ModelFunction kernel(Inputs in, InputCurve input) {
    Curve response = in.get(RESPONSE);
    requireWhole(
        response,
        input.duration()
            - in.setup()
                .literal(Kinetics.DELAY)
                .map(Scalar::value)
                .filter(delay -> delay > 0)
                .orElse(0.0));
    ModelFunction curve =
        new TabulatedFunction(input, (parameters, longestLag, table) -> tabulate(response, table));
    return new ModelFunction() {
      @Override
      public void evaluate(double[] parameters, double[] values) {
        curve.evaluate(parameters, values);
      }

      @Override
      public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
        return curve.differentiate(parameters, values, jacobian);
      }

      @Override
      public List<double[]> starts(double[] data, double[] known) {
        return List.of(bestDelay(curve, data));
      }
    };
  }

  private static boolean tabulate(Curve response, ResponseTable table) {
    table.startAt(response.x(0));
    for (int i = 1; i < response.size(); i++) {
      double length = response.x(i) - response.x(i - 1);
      double slope = (response.get(i) - response.get(i - 1)) / length;
      table.add(length, response.get(i - 1), slope, response.get(i), slope);
    }
    return true;
  }

  private static void requireWhole(Curve response, double needed) {
    int last = Grids.requireAscending(response.grid(), "the impulse response").size() - 1;
    if (last < 1) {
      throw new InputException(
          "the impulse response has fewer than two points. Give it as a curve over time.");
    }
    double peak = Arrays.stream(response.toArray()).map(Math::abs).max().orElseThrow();
    double step = response.x(last) - response.x(last - 1);
    if (response.x(last) + Math.min(step, 0.02 * needed) < needed
        && Math.abs(response.get(last)) > SPENT * peak) {
      throw new InputException(
          "the impulse response ends at "
              + Unit.SECOND.format(response.x(last))
              + " before it has died away, but is needed until "
              + Unit.SECOND.format(needed)
              + ". Extend it, or end it with a zero.");
    }
  }

  private static double[] bestDelay(ModelFunction curve, double[] data) {
    double[] values = new double[data.length];
    double[] best = {0};
    double least = Double.POSITIVE_INFINITY;
    for (int step = -10; step <= 10; step++) {
      double[] delay = {step * VariableProjection.LONGEST_DELAY / 10};
      curve.evaluate(delay, values);
      double sum = 0;
      for (int i = 0; i < data.length; i++) {
        sum += (values[i] - data[i]) * (values[i] - data[i]);
      }
      if (sum < least) {
        least = sum;
        best = delay;
      }
    }
    return best;
  }
}
