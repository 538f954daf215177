package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.Arrays;
import org.perfusionlexicon.models.internal.kinetic.convolution.Coefficient;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A response less the curve that a dictionary has read, in the reduced basis, with its derivatives
 * by the model's own parameters. The dictionary has one delay.
 */
final class ReducedResiduals {
  final double[] residuals;
  final double[][] jacobian;

  private final ResponseDictionary dictionary;
  private final DelayedResponses responses;
  private final double[] input;
  private final double[] term;
  private final double[] byRate;
  private final double topRate;

  // Past the grid's top rate, a term of unit area is input + w (lag + memory exp(-span (1/w - 1))),
  // for w = top / rate: the input, a little late, and what one step leaves of the step before.
  private final double span;
  private final double[] lag;
  private final double[] memory;

  ReducedResiduals(ResponseDictionary dictionary, double step, int parameters) {
    this.dictionary = dictionary;
    responses = dictionary.lag(0);
    input = responses.entry(RateGrid.IMPULSE);
    int size = input.length;
    residuals = new double[size];
    jacobian = new double[parameters][size];
    term = new double[size];
    byRate = new double[size];
    topRate = dictionary.rates.rate(RateGrid.FASTEST);
    span = topRate * step;
    lag = new double[size];
    memory = new double[size];
    double[] top = responses.entry(RateGrid.FASTEST);
    double[] topSlope = responses.slope(RateGrid.FASTEST);
    for (int i = 0; i < size; i++) {
      double offset = topRate * top[i] - input[i];
      double byW = -topRate * (top[i] + topRate * topSlope[i] / dictionary.rates.rise(topRate));
      memory[i] = (byW - offset) / span;
      lag[i] = offset - memory[i];
    }
  }

  /** Evaluates at a response, and gives its sum of squares over the whole curve. */
  double at(Exponentials response) {
    double[] data = dictionary.coordinates();
    for (int i = 0; i < data.length; i++) {
      residuals[i] = -data[i];
    }
    for (double[] column : jacobian) {
      Arrays.fill(column, 0);
    }
    if (dictionary.form.hasImpulse()) {
      add(response.impulse(), input, response.impulse(), 0);
    }
    for (int m = 0; m < response.terms(); m++) {
      convolve(response.rate(m).value());
      add(response.amplitude(m), term, response.rate(m), response.amplitude(m).value());
    }
    double explained = 0;
    for (int i = 0; i < data.length; i++) {
      explained += (data[i] - residuals[i]) * (data[i] + residuals[i]);
    }
    return dictionary.unexplained(explained);
  }

  private void add(Coefficient amplitude, double[] curve, Coefficient rate, double rateWeight) {
    Vectors.add(amplitude.value(), curve, residuals);
    for (int j = 0; j < jacobian.length; j++) {
      double ofCurve = amplitude.derivative(j);
      double ofRate = rateWeight * rate.derivative(j);
      double[] column = jacobian[j];
      for (int i = 0; i < column.length; i++) {
        column[i] += ofCurve * curve[i] + ofRate * byRate[i];
      }
    }
  }

  /** Fills in the input's convolution with one exponential, and its derivative by the rate. */
  private void convolve(double rate) {
    if (rate <= topRate) {
      responses.interpolate(dictionary.rates.node(rate), term, byRate);
      double perRise = 1 / dictionary.rates.rise(rate);
      for (int i = 0; i < byRate.length; i++) {
        byRate[i] *= perRise;
      }
      return;
    }
    double time = 1 / rate;
    double w = topRate * time;
    double left = Math.exp(span - span / w);
    for (int i = 0; i < term.length; i++) {
      double offset = w * (lag[i] + left * memory[i]);
      term[i] = time * (input[i] + offset);
      byRate[i] = -time * (term[i] + time * (offset + span * left * memory[i]));
    }
  }
}
