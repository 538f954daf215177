package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import org.perfusionlexicon.models.internal.kinetic.convolution.Coefficient;
import org.perfusionlexicon.models.internal.kinetic.convolution.Exponentials;
import org.perfusionlexicon.numerics.ExponentialStep;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A response less the curve that a dictionary has read, in the reduced basis, with its derivatives
 * by the model's own parameters and, if the dictionary has several delays, by the delay.
 */
final class ReducedResiduals {
  /** A delay this close to a lag, in lags, is on it. */
  private static final double ON_LAG = 1e-9;

  final double[] residuals;
  final double[][] jacobian;

  private final ResponseDictionary dictionary;
  private final int parameters;
  private final double[] inputSlope;
  private final double[] term;
  private final double[] byRate;
  private final double topRate;

  /** This is the top rate times the AIF's step. */
  private final double span;

  private final ExponentialStep step = new ExponentialStep();

  ReducedResiduals(ResponseDictionary dictionary, double aifStep, int parameters) {
    this.dictionary = dictionary;
    this.parameters = parameters;
    int size = dictionary.coordinates().length;
    residuals = new double[size];
    jacobian = new double[dictionary.lastLag() > 0 ? parameters + 1 : parameters][size];
    inputSlope = new double[size];
    term = new double[size];
    byRate = new double[size];
    topRate = dictionary.rates.rate(RateGrid.FASTEST);
    span = topRate * aifStep;
  }

  /**
   * Evaluates at a response, and gives its sum of squares over the whole curve. On a lag, the
   * derivative is that toward shorter delays, unless the delay is the earliest allowed.
   */
  double at(Exponentials response, double delay, double earliest) {
    double[] data = dictionary.coordinates();
    for (int i = 0; i < data.length; i++) {
      residuals[i] = -data[i];
    }
    Lanes.clear(jacobian);
    if (jacobian.length == parameters) {
      addResponse(response, dictionary.lag(0), 0);
    } else {
      double lag = dictionary.lagOf(delay);
      int first = (int) (dictionary.lagOf(earliest) + ON_LAG) + 1;
      int index = Math.min(Math.max((int) Math.ceil(lag - ON_LAG), first), dictionary.lastLag());
      double[] input = dictionary.lag(index).entry(RateGrid.IMPULSE);
      double[] earlier = dictionary.lag(index - 1).entry(RateGrid.IMPULSE);
      double perSecond = 1 / dictionary.spacing;
      for (int i = 0; i < input.length; i++) {
        inputSlope[i] = (earlier[i] - input[i]) * perSecond;
      }
      addResponse(response, dictionary.lag(index), (index - lag) * dictionary.spacing);
    }
    double explained = 0;
    for (int i = 0; i < data.length; i++) {
      explained += (data[i] - residuals[i]) * (data[i] + residuals[i]);
    }
    return dictionary.unexplained(explained);
  }

  /** Adds the response at a delay that is so many seconds shorter than a lag's. */
  private void addResponse(Exponentials response, DelayedResponses lag, double seconds) {
    double[] input = lag.entry(RateGrid.IMPULSE);
    boolean byDelay = jacobian.length > parameters;
    for (int m = 0; m < response.terms(); m++) {
      double rate = response.rate(m).value();
      double amplitude = response.amplitude(m).value();
      convolve(lag, rate);
      if (byDelay) {
        advance(input, rate, amplitude, seconds);
      }
      addTerm(response.amplitude(m), response.rate(m));
    }
    if (dictionary.form.hasImpulse()) {
      for (int i = 0; i < input.length; i++) {
        term[i] = input[i] + seconds * inputSlope[i];
      }
      addImpulse(response.impulse());
      if (byDelay) {
        Vectors.add(-response.impulse().value(), inputSlope, jacobian[parameters]);
      }
    }
  }

  private void addTerm(Coefficient amplitude, Coefficient rate) {
    Vectors.add(amplitude.value(), term, residuals);
    for (int j = 0; j < parameters; j++) {
      double ofTerm = amplitude.derivative(j);
      double ofSlope = amplitude.value() * rate.derivative(j);
      if (ofTerm != 0 || ofSlope != 0) {
        double[] column = jacobian[j];
        for (int i = 0; i < column.length; i++) {
          column[i] += ofTerm * term[i] + ofSlope * byRate[i];
        }
      }
    }
  }

  private void addImpulse(Coefficient weight) {
    Vectors.add(weight.value(), term, residuals);
    for (int j = 0; j < parameters; j++) {
      if (weight.derivative(j) != 0) {
        Vectors.add(weight.derivative(j), term, jacobian[j]);
      }
    }
  }

  /** Moves the term on in time, which is exact where the AIF is straight between two lags. */
  private void advance(double[] input, double rate, double amplitude, double seconds) {
    step.set(rate, seconds);
    double[] byDelay = jacobian[parameters];
    for (int i = 0; i < term.length; i++) {
      byRate[i] = step.advanceByRate(byRate[i], term[i], input[i], inputSlope[i]);
      term[i] = step.advance(term[i], input[i], inputSlope[i]);
      byDelay[i] += amplitude * (rate * term[i] - input[i] - seconds * inputSlope[i]);
    }
  }

  /** Fills in the input's convolution with one exponential, and its derivative by the rate. */
  private void convolve(DelayedResponses lag, double rate) {
    if (rate > topRate) {
      extrapolate(lag, rate);
      return;
    }
    lag.interpolate(dictionary.rates.node(rate), term, byRate);
    double perRise = 1 / dictionary.rates.rise(rate);
    for (int i = 0; i < byRate.length; i++) {
      byRate[i] *= perRise;
    }
  }

  /**
   * Past the grid, a term of unit area is the input plus w (late + memory exp(span - span / w)),
   * for w = top rate / rate: the input a little late, and what is left of the step before. The two
   * curves follow from the value and the slope at the top rate.
   */
  private void extrapolate(DelayedResponses lag, double rate) {
    double[] input = lag.entry(RateGrid.IMPULSE);
    double[] top = lag.entry(RateGrid.FASTEST);
    double[] topSlope = lag.slope(RateGrid.FASTEST);
    double nodes = topRate / dictionary.rates.rise(topRate);
    double time = 1 / rate;
    double w = topRate * time;
    double left = Math.exp(span - span / w);
    for (int i = 0; i < term.length; i++) {
      double atTop = topRate * top[i] - input[i];
      double memory = (-topRate * (top[i] + nodes * topSlope[i]) - atTop) / span;
      double offset = w * (atTop + (left - 1) * memory);
      term[i] = time * (input[i] + offset);
      byRate[i] = -time * (term[i] + time * (offset + span * left * memory));
    }
  }
}
