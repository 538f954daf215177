package org.perfusionlexicon.models.internal.kinetic.declared;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.method.ModelFunction;
import org.perfusionlexicon.models.internal.kinetic.variableprojection.ResponseBasis;

/** A response of impulses and exponentials at fixed delays, as coordinates in a basis. */
final class ReducedFunction implements ModelFunction {
  final ResponseBasis basis;

  private final Terms terms;
  private final GroupConvolver[] groups;
  private final int[] open;
  private final double[] curve;
  private final double[] byRate;

  /** Takes the indices of the parameters by which it is to be differentiated. */
  ReducedFunction(Terms terms, List<GroupConvolver> groups, ResponseBasis basis, int[] open) {
    this.terms = terms;
    this.groups = groups.toArray(GroupConvolver[]::new);
    this.basis = basis;
    this.open = open;
    curve = new double[basis.size()];
    byRate = new double[basis.size()];
  }

  @Override
  public void evaluate(double[] parameters, double[] values) {
    terms.evaluate(parameters);
    addUp(new int[0], values, new double[0][]);
  }

  @Override
  public boolean differentiate(double[] parameters, double[] values, double[][] jacobian) {
    terms.differentiate(parameters, open);
    addUp(open, values, jacobian);
    return true;
  }

  private void addUp(int[] by, double[] values, double[][] jacobian) {
    Arrays.fill(values, 0);
    for (int j : by) {
      Arrays.fill(jacobian[j], 0);
    }
    for (int g = 0; g < groups.length; g++) {
      for (int c : groups[g].impulses) {
        add(terms.coefficients[c], basis.impulse(g), 0, values);
        for (int j : by) {
          add(terms.gradients[j][c], basis.impulse(g), 0, jacobian[j]);
        }
      }
      for (int c : groups[g].exponentials) {
        double amplitude = terms.coefficients[c];
        basis.exponential(g, terms.coefficients[c + 1], curve, byRate);
        add(amplitude, curve, 0, values);
        for (int j : by) {
          add(terms.gradients[j][c], curve, amplitude * terms.gradients[j][c + 1], jacobian[j]);
        }
      }
    }
  }

  private void add(double weight, double[] term, double ofSlope, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * term[i] + ofSlope * byRate[i];
    }
  }
}
