package org.perfusionlexicon.models.internal.pointwise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.models.internal.formula.Formula;
import org.perfusionlexicon.models.internal.formula.RowEvaluator;
import org.perfusionlexicon.numerics.LaneRange;
import org.perfusionlexicon.support.RowInvertible;

/** One thread's solutions of an equation for whole blocks. {@link Calculator} defines them. */
final class RowSolver {
  private final Variables variables;
  private final Setup setup;
  private final VariableRows rows;
  private final Map<Integer, Optional<Formula>> inverses = new HashMap<>();
  private final Map<Integer, RowEvaluator> solutions = new HashMap<>();
  private final Map<Long, Optional<RowEvaluator>> derivatives = new HashMap<>();

  RowSolver(Variables variables, Setup setup) {
    this.variables = variables;
    this.setup = setup;
    rows = new VariableRows(variables);
  }

  /** There is an inverse if one unknown has a closed form, and all else is a number by voxel. */
  Optional<RowInvertible.Inverse> inverse(Block block, boolean seriesLogarithm) {
    Equation equation = variables.equation;
    if (!equation.requirements.isEmpty() || !equation.outcome.unsolved(1).isFailure()) {
      return Optional.empty();
    }
    double[][][] known = new double[variables.count + 1][][];
    List<Integer> unknowns = new ArrayList<>();
    for (int v = 0; v < variables.count; v++) {
      double[][] given = rows.read(block, v).orElse(null);
      if (given == null) {
        unknowns.add(v);
      } else if (given.length == 1) {
        known[v] = given;
      } else {
        return Optional.empty();
      }
    }
    if (unknowns.size() != 1
        || unknowns.get(0) == variables.axis
        || equation.refusals.containsKey(variables.port(unknowns.get(0)).name())) {
      return Optional.empty();
    }
    return inverses
        .computeIfAbsent(unknowns.get(0), equation::inverse)
        .map(formula -> new ClosedForm(formula, unknowns.get(0), known, block, seriesLogarithm));
  }

  private final class ClosedForm implements RowInvertible.Inverse {
    private final Formula formula;
    private final int unknown;
    private final double[][][] known;
    private final Block block;
    private final boolean seriesLogarithm;

    ClosedForm(
        Formula formula, int unknown, double[][][] known, Block block, boolean seriesLogarithm) {
      this.formula = formula;
      this.unknown = unknown;
      this.known = known;
      this.block = block;
      this.seriesLogarithm = seriesLogarithm;
    }

    @Override
    public double[][] solve(double[][] data) {
      known[unknown] = data;
      double[][] roots =
          solutions
              .computeIfAbsent(unknown, any -> formula.onRows(seriesLogarithm))
              .evaluate(known, data.length, block);
      In.Range valid = variables.port(unknown).valid();
      new LaneRange(roots, block.size())
          .markOutside(
              Math.max(valid.lower(), -Double.MAX_VALUE),
              Math.min(valid.upper(), Double.MAX_VALUE),
              roots[0]);
      return roots;
    }

    @Override
    public Optional<double[][]> slopes(
        Supplier<double[][]> data, double[][] dataSlopes, BiPredicate<Setup, In<?>> takes) {
      long moving = dataSlopes[0].length > 0 ? 1L << unknown : 0;
      for (int v = 0; v < variables.count; v++) {
        moving |= v != unknown && takes.test(setup, variables.port(v)) ? 1L << v : 0;
      }
      if (moving == 0) {
        return Optional.of(dataSlopes);
      }
      return derivatives
          .computeIfAbsent(moving, bits -> formula.slopeOnRows(bits, unknown))
          .map(
              derivative -> {
                known[unknown] = derivative.uses(unknown) ? data.get() : dataSlopes;
                known[variables.count] = dataSlopes;
                return derivative.evaluate(known, dataSlopes.length, block);
              });
    }
  }
}
