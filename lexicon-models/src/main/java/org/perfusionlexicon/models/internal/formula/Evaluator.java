package org.perfusionlexicon.models.internal.formula;

import java.util.Arrays;
import java.util.List;
import org.perfusionlexicon.numerics.LaneArithmetic;
import org.perfusionlexicon.numerics.LaneOperations;
import org.perfusionlexicon.numerics.LaneProducts;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Runs a formula one step at a time over all samples, so that each loop is plain arithmetic on
 * arrays. A step that is the same for all samples is computed once, and one whose variables have
 * not changed is not computed again. Derivatives are accumulated backwards from the result.
 */
final class Evaluator implements Law {
  private final Tape.Step[] steps;
  private final int size;
  private final int[] stepOfVariable;
  private final double[] numbers;
  private final double[][] series;
  private final boolean[] filled;
  private final double[] slopes;
  private double[][] adjoints = new double[0][];
  private long varying;
  private long changed;
  private boolean started;

  Evaluator(List<Tape.Step> tape, int variables, int size) {
    this.steps = tape.toArray(Tape.Step[]::new);
    this.size = size;
    stepOfVariable = new int[variables];
    numbers = new double[steps.length];
    series = new double[steps.length][size];
    filled = new boolean[steps.length];
    slopes = new double[size];
    Arrays.fill(stepOfVariable, -1);
    for (int k = 0; k < steps.length; k++) {
      numbers[k] = steps[k].number();
      if (steps[k].operation() == Operation.VARIABLE) {
        stepOfVariable[steps[k].first()] = k;
      }
    }
  }

  @Override
  public void set(int variable, double value) {
    int k = stepOfVariable[variable];
    if (k >= 0 && (varies(k) || Double.compare(numbers[k], value) != 0)) {
      numbers[k] = value;
      filled[k] = false;
      varying &= ~(1L << variable);
      changed |= 1L << variable;
    }
  }

  @Override
  public void set(int variable, double[] values) {
    int k = stepOfVariable[variable];
    if (k >= 0) {
      System.arraycopy(values, 0, series[k], 0, size);
      filled[k] = true;
      varying |= 1L << variable;
      changed |= 1L << variable;
    }
  }

  @Override
  public void evaluate(double[] values) {
    for (int k = 0; k < steps.length; k++) {
      Tape.Step step = steps[k];
      if (step.isLeaf() || (started && (step.uses() & changed) == 0)) {
        continue;
      }
      filled[k] = varies(k);
      if (filled[k]) {
        apply(step.operation(), row(step.first()), row(step.second()), series[k]);
      } else {
        numbers[k] = step.operation().apply(numbers[step.first()], numbers[step.second()]);
      }
    }
    started = true;
    changed = 0;
    System.arraycopy(row(steps.length - 1), 0, values, 0, size);
  }

  private boolean varies(int k) {
    return (steps[k].uses() & varying) != 0;
  }

  private double[] row(int k) {
    if (!filled[k]) {
      Arrays.fill(series[k], numbers[k]);
      filled[k] = true;
    }
    return series[k];
  }

  private static void apply(Operation operation, double[] a, double[] b, double[] result) {
    switch (operation) {
      case ADD -> LaneArithmetic.setScaled(result, 1, a, 1, b, result.length);
      case SUBTRACT -> LaneArithmetic.setScaled(result, 1, a, -1, b, result.length);
      case MULTIPLY -> LaneOperations.product(result, a, b, result.length);
      case DIVIDE -> LaneOperations.quotient(result, a, b, result.length);
      case EXP -> {
        for (int i = 0; i < result.length; i++) {
          result[i] = Math.exp(a[i]);
        }
      }
      case LOG -> LaneOperations.logarithm(result, a, result.length);
      default -> {
        for (int i = 0; i < result.length; i++) {
          result[i] = operation.apply(a[i], b[i]);
        }
      }
    }
  }

  @Override
  public boolean differentiate(double[] values, double[][] rows) {
    evaluate(values);
    if (adjoints.length == 0) {
      adjoints = new double[steps.length][size];
    }
    long wanted = 0;
    for (int v = 0; v < rows.length; v++) {
      wanted |= rows[v].length > 0 ? 1L << v : 0;
    }
    accumulate(wanted, false, rows);
    for (double[] row : rows) {
      if (Double.isNaN(Vectors.unrolledDot(row, row))) {
        accumulate(wanted, true, rows);
        break;
      }
    }
    return true;
  }

  /**
   * Fills in the derivatives by the wanted variables.
   *
   * @param wary whether to take zero times infinity for zero, which keeps loops from vectorizing
   */
  private void accumulate(long wanted, boolean wary, double[][] rows) {
    for (int k = 0; k < steps.length; k++) {
      if ((steps[k].uses() & wanted) != 0) {
        Lanes.fill(adjoints[k], k == steps.length - 1 ? 1 : 0, size);
      }
    }
    for (int k = steps.length - 1; k >= 0; k--) {
      Tape.Step step = steps[k];
      if (!step.isLeaf()
          && (steps[step.first()].uses() & wanted) != 0
          && (wary || !passBackPlainly(k, true))) {
        passBack(k, true);
      }
      if (!step.isLeaf()
          && step.operation().arguments != 1
          && (steps[step.second()].uses() & wanted) != 0
          && (wary || !passBackPlainly(k, false))) {
        passBack(k, false);
      }
    }
    for (int v = 0; v < rows.length; v++) {
      if (stepOfVariable[v] < 0) {
        Arrays.fill(rows[v], 0);
      } else {
        System.arraycopy(adjoints[stepOfVariable[v]], 0, rows[v], 0, rows[v].length);
      }
    }
  }

  /** Passes back through one of the commonest operations, and tells whether the step is such. */
  private boolean passBackPlainly(int k, boolean toFirst) {
    Tape.Step step = steps[k];
    double[] from = adjoints[k];
    double[] to = adjoints[toFirst ? step.first() : step.second()];
    switch (step.operation()) {
      case ADD -> Vectors.add(1, from, to);
      case SUBTRACT -> Vectors.add(toFirst ? 1 : -1, from, to);
      case NEGATE -> Vectors.add(toFirst ? -1 : 0, from, to);
      case MULTIPLY ->
          LaneProducts.add(to, from, row(toFirst ? step.second() : step.first()), size);
      case EXP -> LaneProducts.add(to, from, row(k), size);
      case DIVIDE -> {
        if (toFirst) {
          Lanes.fill(slopes, 1, size);
        } else {
          LaneArithmetic.setScaled(slopes, -1, row(k), 0, row(k), size);
        }
        LaneArithmetic.divide(slopes, row(step.second()), size);
        LaneProducts.add(to, from, slopes, size);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void passBack(int k, boolean toFirst) {
    Tape.Step step = steps[k];
    Operation operation = step.operation();
    double[] from = adjoints[k];
    double[] to = adjoints[toFirst ? step.first() : step.second()];
    double[] a = row(step.first());
    double[] b = row(step.second());
    double[] value = row(k);
    for (int i = 0; i < size; i++) {
      // Zero beats infinity here: a term that overflowed or was switched off has no influence.
      if (from[i] != 0) {
        double slope =
            toFirst
                ? operation.byFirst(a[i], b[i], value[i])
                : operation.bySecond(a[i], b[i], value[i]);
        to[i] += slope == 0 ? 0 : from[i] * slope;
      }
    }
  }
}
