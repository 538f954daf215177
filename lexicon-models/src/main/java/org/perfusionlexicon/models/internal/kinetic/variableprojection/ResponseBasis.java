package org.perfusionlexicon.models.internal.kinetic.variableprojection;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.models.internal.kinetic.convolution.DelayedInput;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.numerics.RowPool;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A few orthonormal curves that span the responses of some inputs to an impulse and to every
 * exponential, with each response's coordinates. A fit in these coordinates does no work for each
 * frame.
 */
public final class ResponseBasis {
  private static final double TOLERANCE = 1e-6;
  private static final int NODES = RateGrid.FASTEST + 1;

  private final RateGrid rates;
  private final double fastest;
  private final ReducedBasis basis;
  private final double[][] impulses;

  /** By input and inner node, each coordinate of the response as a function of the node. */
  private final Quintic[][][] spans;

  /** Takes inputs on the same times, and the delay of each. */
  public ResponseBasis(List<InputCurve> inputs, List<Double> delays) {
    rates = new RateGrid(inputs.get(0));
    fastest = rates.rate(RateGrid.FASTEST);
    int size = inputs.get(0).size();
    double[][][] curves = new double[inputs.size()][NODES + 1][size];
    double[][][] byNode = new double[inputs.size()][NODES][size];
    for (int k = 0; k < curves.length; k++) {
      DelayedInput input = new DelayedInput(inputs.get(k));
      input.delayBy(delays.get(k));
      curves[k][NODES] = input.values().clone();
      for (int node = 0; node < NODES; node++) {
        double[] byRate = new double[size];
        input.convolve(rates.rate(node), curves[k][node], byRate);
        Vectors.add(rates.rise(rates.rate(node)), byRate, byNode[k][node]);
      }
    }
    basis =
        new ReducedBasis(
            Arrays.stream(curves).flatMap(Arrays::stream).map(double[]::clone).toList(), TOLERANCE);
    impulses = new double[curves.length][];
    spans = new Quintic[curves.length][NODES][size()];
    for (int k = 0; k < curves.length; k++) {
      double[][] values = Arrays.stream(curves[k]).map(this::project).toArray(double[][]::new);
      double[][] slopes = Arrays.stream(byNode[k]).map(this::project).toArray(double[][]::new);
      impulses[k] = values[NODES];
      for (int node = 1; node < RateGrid.FASTEST; node++) {
        for (int i = 0; i < size(); i++) {
          spans[k][node][i] = Quintic.through(values, slopes, node, i);
        }
      }
    }
  }

  /** The number of coordinates. */
  public int size() {
    return basis.size();
  }

  /** The coordinates of a curve. */
  public double[] project(double[] curve) {
    double[] coordinates = new double[size()];
    basis.project(curve, coordinates);
    return coordinates;
  }

  /** The coordinates of a block's curves, in rows. */
  public double[][] project(double[][] curves, RowPool pool) {
    return basis.project(curves, pool);
  }

  /** The coordinates of an input itself, which must not be changed. */
  public double[] impulse(int input) {
    return impulses[input];
  }

  /**
   * Fills in the coordinates of an input's convolution with exp(-rate t), and their derivatives by
   * the rate. Beyond the fastest rate of the grid they only approximate it.
   */
  public void exponential(int input, double rate, double[] values, double[] byRate) {
    double within = Math.max(0, Math.min(rate, fastest));
    double node = rates.node(within);
    int nearest = Math.max(1, Math.min((int) (node + 0.5), RateGrid.FASTEST - 1));
    double t = node - nearest;
    double perRise = 1 / rates.rise(within);
    Quintic[] span = spans[input][nearest];
    for (int i = 0; i < span.length; i++) {
      values[i] = span[i].value(t);
      byRate[i] = span[i].slope(t) * perRise;
    }
    for (int i = 0; rate > fastest && i < span.length; i++) {
      // So fast a response is the input over the rate, less a lag that falls with the rate's
      // square.
      double lag = (values[i] * fastest - impulses[input][i]) * fastest / rate;
      values[i] = (impulses[input][i] + lag) / rate;
      byRate[i] = -(impulses[input][i] + 2 * lag) / (rate * rate);
    }
  }
}
