package org.perfusionlexicon.models.internal.pointwise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Memo;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.models.internal.formula.RowEvaluator;

/**
 * Reads the variables of an equation for a block, in the form that a {@link RowEvaluator} takes.
 */
final class VariableRows {
  private final Variables variables;
  private final List<Memo<Optional<Samples>>> values = new ArrayList<>();

  VariableRows(Variables variables) {
    this.variables = variables;
    for (int v = 0; v < variables.count; v++) {
      int variable = v;
      values.add(Memo.perThread(in -> Optional.ofNullable(variables.read(in, variable))));
    }
  }

  /**
   * Gives a row for each sample of a variable, which holds one number if all voxels share it. There
   * is no answer for a variable that has no value, and there are no rows if its shapes differ.
   */
  Optional<double[][]> read(Block block, int variable) {
    return block
        .common(values.get(variable))
        .map(common -> common.map(VariableRows::shared))
        .orElseGet(() -> Optional.of(block.rows(variables.port(variable)).orElse(new double[0][])));
  }

  static double[][] shared(Samples samples) {
    double[][] rows = new double[samples.size()][1];
    for (int k = 0; k < rows.length; k++) {
      rows[k][0] = samples.get(k);
    }
    return rows;
  }
}
