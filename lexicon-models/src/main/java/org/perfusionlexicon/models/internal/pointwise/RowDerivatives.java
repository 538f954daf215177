package org.perfusionlexicon.models.internal.pointwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.models.internal.formula.RowEvaluator;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.support.RowJacobian;

/**
 * One thread's residuals of an equation for whole blocks. {@link EquationFunction} defines them.
 */
final class RowDerivatives {
  private final Variables variables;
  private final VariableRows rows;
  private final List<Integer> free;

  /**
   * These give the equation and its derivative by each unknown. There are none if one is lacking.
   */
  private final List<RowEvaluator> evaluators = new ArrayList<>();

  RowDerivatives(Variables variables, Setup setup) {
    this.variables = variables;
    rows = new VariableRows(variables);
    free =
        Arrays.stream(variables.parameters)
            .filter(v -> setup.isFree(variables.port(v)))
            .boxed()
            .toList();
    variables
        .equation
        .formula()
        .ifPresent(
            formula -> {
              evaluators.add(formula.onRows(true));
              for (int v : free) {
                formula.slopeOnRows(1L << v, -1).ifPresent(evaluators::add);
              }
            });
  }

  Optional<RowJacobian> jacobian(Block block, double[][] unknowns, Vector grid, double[][] data) {
    if (evaluators.size() <= free.size()) {
      return Optional.empty();
    }
    double[][][] known = new double[variables.count][][];
    for (int v = 0; v < known.length; v++) {
      int unknown = free.indexOf(v);
      known[v] =
          unknown >= 0
              ? new double[][] {unknowns[unknown]}
              : rows.read(block, v).orElseGet(() -> VariableRows.shared(variables.asAxis(grid)));
      if (known[v].length != 1 && known[v].length != data.length) {
        return Optional.empty();
      }
    }
    double[][][] curves = new double[evaluators.size()][][];
    Arrays.setAll(curves, c -> evaluators.get(c).evaluate(known, data.length, block));
    int count = block.size();
    return Optional.of(
        new RowJacobian() {
          @Override
          public int size() {
            return data.length;
          }

          @Override
          public void fill(int index, double[] residuals, double[][] derivatives) {
            LaneArithmetic.setScaled(residuals, 1, curves[0][index], -1, data[index], count);
            for (int j = 0; j < derivatives.length; j++) {
              System.arraycopy(curves[j + 1][index], 0, derivatives[j], 0, count);
            }
          }
        });
  }
}
