package org.perfusionlexicon.models.internal.kinetic.leakage;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.kinetic.convolution.DelayedInput;
import org.perfusionlexicon.models.internal.kinetic.convolution.InputCurve;
import org.perfusionlexicon.numerics.Vectors;

/**
 * R20 + K1 reference - K2 (reference convolved with exp(-kep t)), for the parameters in that order;
 * without a fourth, kep is 0. All but kep are linear, and are solved for exactly.
 */
final class LeakageFunction implements ModelFunction {
  static final int KEP = 3;
  static final double HIGHEST_KEP = 0.2;
  private static final int RATES = 24;

  /** A column is dependent if the others leave less than this share of its squared length. */
  private static final double DEPENDENT = 1e-12;

  private final DelayedInput reference;
  private final double[] leaked;
  private final double[] leakedByRate;
  private final double[][] columns;
  private final double[] rest;
  private final double[][] normal = new double[KEP][KEP + 1];
  private double leakedRate = Double.NaN;

  LeakageFunction(InputCurve input) {
    reference = new DelayedInput(input);
    leaked = new double[input.size()];
    leakedByRate = new double[input.size()];
    rest = new double[input.size()];
    double[] ones = new double[input.size()];
    Arrays.fill(ones, 1);
    columns = new double[][] {ones, reference.values(), leaked};
  }

  @Override
  public void evaluate(double[] p, double[] values) {
    leak(p);
    for (int i = 0; i < leaked.length; i++) {
      values[i] = p[0] + p[1] * columns[1][i] + p[2] * leaked[i];
    }
  }

  @Override
  public boolean differentiate(double[] p, double[] values, double[][] jacobian) {
    evaluate(p, values);
    for (int j = 0; j < KEP; j++) {
      System.arraycopy(columns[j], 0, jacobian[j], 0, jacobian[j].length);
    }
    for (int i = 0; p.length > KEP && i < jacobian[KEP].length; i++) {
      jacobian[KEP][i] = -p[2] * leakedByRate[i];
    }
    return true;
  }

  /**
   * The exact solution, at the best of a ladder of rates if kep is free; none if it is not unique.
   */
  @Override
  public List<double[]> starts(double[] data, double[] known) {
    boolean scan = known.length > KEP && Double.isNaN(known[KEP]);
    List<double[]> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int r = 0; r < (scan ? RATES : 1); r++) {
      double[] p = known.clone();
      if (scan) {
        p[KEP] = r == 0 ? 0 : HIGHEST_KEP * Math.pow(0.75, r);
      }
      double left = solve(data, p);
      if (left < least) {
        least = left;
        best = List.of(p);
      }
    }
    return best;
  }

  /** Replaces each NaN by least squares, and returns the squared residual; NaN if there is none. */
  private double solve(double[] data, double[] p) {
    leak(p);
    System.arraycopy(data, 0, rest, 0, rest.length);
    int[] free = new int[KEP];
    int count = 0;
    for (int j = 0; j < KEP; j++) {
      if (Double.isNaN(p[j])) {
        free[count++] = j;
      } else {
        subtract(p[j], columns[j]);
      }
    }
    for (int a = 0; a < count; a++) {
      for (int b = a; b <= count; b++) {
        normal[a][b] = Vectors.dot(columns[free[a]], b < count ? columns[free[b]] : rest);
      }
      double length = normal[a][a];
      for (int earlier = 0; earlier < a; earlier++) {
        for (int b = a; b <= count; b++) {
          normal[a][b] -= normal[earlier][a] / normal[earlier][earlier] * normal[earlier][b];
        }
      }
      if (!(normal[a][a] > DEPENDENT * length)) {
        return Double.NaN;
      }
    }
    for (int a = count - 1; a >= 0; a--) {
      double sum = normal[a][count];
      for (int b = a + 1; b < count; b++) {
        sum -= normal[a][b] * p[free[b]];
      }
      p[free[a]] = sum / normal[a][a];
      subtract(p[free[a]], columns[free[a]]);
    }
    return Vectors.dot(rest, rest);
  }

  /** Makes {@code leaked} the column of K2, sign included. */
  private void leak(double[] p) {
    double rate = p.length > KEP ? p[KEP] : 0;
    if (rate != leakedRate) {
      leakedRate = rate;
      reference.convolve(rate, leaked, leakedByRate);
      for (int i = 0; i < leaked.length; i++) {
        leaked[i] = -leaked[i];
      }
    }
  }

  private void subtract(double factor, double[] column) {
    for (int i = 0; i < rest.length; i++) {
      rest[i] -= factor * column[i];
    }
  }
}
