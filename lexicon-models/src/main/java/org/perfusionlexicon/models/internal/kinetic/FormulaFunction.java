package org.perfusionlexicon.models.internal.kinetic;

import java.util.List;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.Precision;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseForm;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.VariableProjection;

/**
 * The curve of a typed response, with starts for parameters whose meaning is unknown: each in turn
 * tries several magnitudes, judged by the curve's shape alone, and then one of them sets its size.
 */
final class FormulaFunction implements ModelFunction {
  /** A move must leave less than this share of the misfit, or it would drift onto a plateau. */
  private static final double WORTHWHILE = 0.9;

  private final ModelFunction curve;
  private final List<In<Scalar>> ports;
  private final VariableProjection delays;
  private final double[] values;

  /** Takes the ports of all parameters but the delay. */
  FormulaFunction(ModelFunction curve, List<In<Scalar>> ports, InputCurve input) {
    this.curve = curve;
    this.ports = ports;
    delays =
        new VariableProjection(input, ResponseForm.TWO_EXPONENTIALS, Double.NaN, Precision.USUAL);
    values = new double[input.size()];
  }

  @Override
  public void evaluate(double[] parameters, double[] result) {
    curve.evaluate(parameters, result);
  }

  @Override
  public boolean differentiate(double[] parameters, double[] result, double[][] jacobian) {
    return curve.differentiate(parameters, result, jacobian);
  }

  @Override
  public List<double[]> starts(double[] data, double[] known) {
    int delay = ports.size();
    double[] start = known.clone();
    for (int j = 0; j < delay; j++) {
      start[j] = Double.isNaN(known[j]) ? ports.get(j).bounds().typical() : known[j];
    }
    start[delay] =
        Double.isNaN(known[delay])
            ? delays.find(data, Double.NaN, true).get(0).delay()
            : known[delay];
    int[] free = IntStream.range(0, delay).filter(j -> Double.isNaN(known[j])).toArray();
    for (int j : free) {
      boolean bounded = Double.isFinite(ports.get(j).bounds().upper());
      reshape(
          start,
          j,
          data,
          bounded ? new double[] {0.2, 4} : new double[] {0.1, 10, 0.01, 100, 0.001});
    }
    for (int j : free) {
      reshape(start, j, data, 0.3, 3);
    }
    return List.of(resized(start, free, data));
  }

  @Override
  public Status judge(double[] parameters) {
    double sum = parameters[ports.size() - 1];
    for (int j = 0; j < ports.size(); j++) {
      sum += ports.get(j).quantity().matches(Q.VOLUME_FRACTION) ? parameters[j] : 0;
    }
    return sum > 1 + 1e-12 ? Status.VOLUMES_OVER_ONE : Status.OK;
  }

  private void reshape(double[] start, int index, double[] data, double... factors) {
    double from = start[index];
    double best = from;
    double least = misfit(start, data, true);
    for (double factor : factors) {
      start[index] = from * factor;
      double misfit = misfit(start, data, true);
      if (misfit < WORTHWHILE * least) {
        least = misfit;
        best = start[index];
      }
    }
    start[index] = best;
  }

  private double[] resized(double[] start, int[] free, double[] data) {
    double[] best = start;
    double least = misfit(start, data, false);
    double scale = bestScale(data);
    for (int j : free) {
      double[] scaled = start.clone();
      scaled[j] *= scale;
      double misfit = misfit(scaled, data, false);
      if (misfit < least) {
        least = misfit;
        best = scaled;
      }
    }
    return best;
  }

  /** The factor that brings the curve last evaluated closest to the data. */
  private double bestScale(double[] data) {
    double along = 0;
    double squared = 0;
    for (int i = 0; i < data.length; i++) {
      along += values[i] * data[i];
      squared += values[i] * values[i];
    }
    return Math.max(along / squared, 0);
  }

  private double misfit(double[] parameters, double[] data, boolean shapeOnly) {
    curve.evaluate(parameters, values);
    double scale = shapeOnly ? bestScale(data) : 1;
    double sum = 0;
    for (int i = 0; i < data.length; i++) {
      double residual = scale * values[i] - data[i];
      sum += residual * residual;
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
