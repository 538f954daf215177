package org.perfusionlexicon.optimize.internal.chain;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.support.PointwiseFunction;

/**
 * Lets a series be the parameter of a model that knows only single numbers, such as a plug-in's, by
 * evaluating it once for each sample.
 */
final class SampleBySample implements ModelFunction, PointwiseFunction {
  private final ModelFunction function;
  private final Signature signature;
  private final double[][] series;
  private final double[] whole;

  SampleBySample(ModelFunction function, Signature signature, int size) {
    this.function = function;
    this.signature = signature;
    series = new double[signature.parameters().size()][0];
    whole = new double[size];
  }

  static boolean varies(double[] values) {
    for (double value : values) {
      if (Math.abs(value - values[0]) > 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void vary(int parameter, double[] values) {
    if (varies(values) && signature.parameters().get(parameter).type() == Scalar.class) {
      throw new InputException(
          "'%s' of %s is one number, but the model at that port gives a curve. Give it a model that does not vary."
              .formatted(signature.parameters().get(parameter).name(), signature.code()));
    }
    series[parameter] = values.clone();
  }

  private boolean isSteady() {
    return Arrays.stream(series).noneMatch(SampleBySample::varies);
  }

  private double[] atSample(double[] parameters, int sample) {
    double[] own = parameters.clone();
    Arrays.setAll(own, j -> series[j].length > 0 ? series[j][sample] : own[j]);
    return own;
  }

  @Override
  public void evaluate(double[] parameters, double[] values) {
    if (isSteady()) {
      function.evaluate(atSample(parameters, 0), values);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      function.evaluate(atSample(parameters, i), whole);
      values[i] = whole[i];
    }
  }

  @Override
  public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
    return isSteady() && function.differentiate(atSample(parameters, 0), values, jacobian);
  }

  @Override
  public List<double[]> starts(double[] data, double[] known) {
    return function.starts(data, known);
  }

  @Override
  public Status judge(double[] parameters) {
    return function.judge(parameters);
  }
}
