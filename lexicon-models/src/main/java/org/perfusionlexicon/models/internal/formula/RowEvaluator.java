package org.perfusionlexicon.models.internal.formula;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneLogarithm;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.ScratchRows;

/**
 * Runs a formula across the voxels of a block, for one sample after another. It rounds as {@link
 * Evaluator} does, unless it takes logarithms by a series, and computes the steps that do not
 * depend on the sample only once.
 */
public final class RowEvaluator {
  private final Tape.Step[] steps;
  private final double[][] own;
  private final boolean seriesLogarithm;

  RowEvaluator(List<Tape.Step> tape, boolean seriesLogarithm) {
    this.seriesLogarithm = seriesLogarithm;
    steps = tape.toArray(Tape.Step[]::new);
    own = new double[steps.length][0];
  }

  /** Tells whether the formula reads a variable. */
  public boolean uses(int variable) {
    return (steps[steps.length - 1].uses() >> variable & 1) != 0;
  }

  /**
   * Gives a row for each sample, borrowed from the block. If no variable differs by sample, all are
   * the same array.
   *
   * @param variables for each, one row or a row for each sample; a row of one number is shared by
   *     all voxels
   */
  public double[][] evaluate(double[][][] variables, int samples, Block block) {
    int count = block.size();
    long bySample = 0;
    long byVoxel = 0;
    for (int v = 0; v < variables.length; v++) {
      bySample |= uses(v) && variables[v].length > 1 ? 1L << v : 0;
      byVoxel |= uses(v) && variables[v][0].length > 1 ? 1L << v : 0;
    }
    int last = steps.length - 1;
    double[][] results = ScratchRows.of(block, bySample == 0 ? 1 : samples);
    double[][] rows = new double[steps.length][];
    for (int sample = 0; sample < results.length; sample++) {
      for (int k = 0; k <= last; k++) {
        if (sample == 0 || (steps[k].uses() & bySample) != 0) {
          own[k] = own[k].length < count ? Lanes.rows(1, count)[0] : own[k];
          double[] target = k == last ? results[sample] : own[k];
          boolean shared = (steps[k].uses() & byVoxel) == 0;
          rows[k] = run(steps[k], variables, sample, rows, target, shared, count);
        }
      }
      if (steps[last].isLeaf()) {
        System.arraycopy(rows[last], 0, results[sample], 0, count);
      }
    }
    double[][] all = Arrays.copyOf(results, samples);
    Arrays.fill(all, results.length, samples, results[0]);
    return all;
  }

  private double[] run(
      Tape.Step step,
      double[][][] variables,
      int sample,
      double[][] rows,
      double[] target,
      boolean shared,
      int count) {
    Operation operation = step.operation();
    if (operation == Operation.VARIABLE) {
      double[][] given = variables[step.first()];
      double[] row = given[given.length > 1 ? sample : 0];
      if (!shared) {
        return row;
      }
      Lanes.fill(target, row[0], count);
    } else if (operation == Operation.NUMBER) {
      Lanes.fill(target, step.number(), count);
    } else if (shared) {
      Lanes.fill(target, operation.apply(rows[step.first()][0], rows[step.second()][0]), count);
    } else {
      apply(operation, rows[step.first()], rows[step.second()], target, count);
    }
    return target;
  }

  private void apply(Operation operation, double[] a, double[] b, double[] target, int n) {
    switch (operation) {
      case ADD -> LaneArithmetic.setScaled(target, 1, a, 1, b, n);
      case SUBTRACT -> LaneArithmetic.setScaled(target, 1, a, -1, b, n);
      case MULTIPLY -> LaneOperations.product(target, a, b, n);
      case DIVIDE -> LaneOperations.quotient(target, a, b, n);
      case LOG -> {
        if (seriesLogarithm) {
          LaneLogarithm.of(target, a, n);
        } else {
          LaneOperations.logarithm(target, a, n);
        }
      }
      default -> applyToEach(operation, a, b, target, n);
    }
  }

  private static void applyToEach(
      Operation operation, double[] a, double[] b, double[] target, int n) {
    for (int i = 0; i < n; i++) {
      target[i] = operation.apply(a[i], b[i]);
    }
  }
}
