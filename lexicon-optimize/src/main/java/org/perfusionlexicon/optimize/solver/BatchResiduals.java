package org.perfusionlexicon.optimize.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.perfusionlexicon.api.method.Residuals;
import org.perfusionlexicon.optimize.internal.leastsquares.WeightedResiduals;

/**
 * Evaluates all the problems of a {@link Batch} on ND4J, and serves the weighted values to each.
 */
final class BatchResiduals {
  private final UnaryOperator<INDArray> function;
  private final @Nullable UnaryOperator<INDArray> jacobian;
  private final double[] roots;
  private final double step;
  private final double[][] start;
  private final int unknowns;
  private long[] shape = new long[0];
  private double[] values = new double[0];
  private double[] derivatives = new double[0];

  BatchResiduals(
      UnaryOperator<INDArray> function,
      @Nullable UnaryOperator<INDArray> jacobian,
      double[] roots,
      double step,
      INDArray start) {
    this.function = function;
    this.jacobian = jacobian;
    this.roots = roots;
    this.step = step;
    this.start = start.toDoubleMatrix();
    unknowns = start.columns();
  }

  double[] everywhere(double value) {
    double[] row = new double[unknowns];
    Arrays.fill(row, value);
    return row;
  }

  /** Keeps the residuals and their derivatives at these points, and returns the former. */
  INDArray evaluate(double[][] points) {
    INDArray residuals = residuals(points);
    values = flat(residuals);
    if (jacobian == null) {
      derivatives = new double[Math.multiplyExact(values.length, unknowns)];
      for (int j = 0; j < unknowns; j++) {
        difference(points, j);
      }
    } else {
      INDArray given = jacobian.apply(Nd4j.createFromArray(points));
      long[] needed = Arrays.copyOf(shape, shape.length + 1);
      needed[shape.length] = unknowns;
      requireShape("Jacobian has", given, needed);
      derivatives = flat(given);
    }
    return residuals;
  }

  /** One problem's share of the last evaluation, whatever point it is asked for. */
  Residuals of(int problem) {
    return new Share(problem, values.length / start.length);
  }

  private INDArray residuals(double[][] points) {
    INDArray given = function.apply(Nd4j.createFromArray(points));
    if (shape.length == 0) {
      shape = given.shape().clone();
      Checks.require(
          (shape.length == 2 || shape.length == 3) && shape[0] == points.length && !given.isEmpty(),
          "the residuals have the shape "
              + Arrays.toString(shape)
              + ". Give ["
              + points.length
              + ", samples] or ["
              + points.length
              + ", costs, samples]");
      if (roots.length > 0) {
        Checks.length("weights", roots.length, shape.length == 2 ? 1 : (int) shape[1], "costs");
      }
    }
    requireShape("residuals have", given, shape);
    return given;
  }

  private void difference(double[][] points, int j) {
    double[][] above = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    double[][] below = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    for (int b = 0; b < points.length; b++) {
      double h =
          WeightedResiduals.stepAt(
              step, points[b][j], start[b][j] == 0 ? 1 : Math.abs(start[b][j]));
      above[b][j] += h;
      below[b][j] -= h;
    }
    double[] high = flat(residuals(above));
    double[] low = flat(residuals(below));
    int size = values.length / points.length;
    for (int i = 0; i < values.length; i++) {
      derivatives[i * unknowns + j] =
          (high[i] - low[i]) / (above[i / size][j] - below[i / size][j]);
    }
  }

  private static void requireShape(String what, INDArray given, long[] needed) {
    Checks.require(
        Arrays.equals(given.shape(), needed),
        "the "
            + what
            + " the shape "
            + Arrays.toString(given.shape())
            + ". Give "
            + Arrays.toString(needed));
  }

  private static double[] flat(INDArray array) {
    return array.castTo(DataType.DOUBLE).dup('c').data().asDouble();
  }

  private final class Share implements Residuals {
    private final int first;
    private final int size;

    Share(int problem, int size) {
      this.first = problem * size;
      this.size = size;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void evaluate(double[] point, double[] residuals) {
      for (int i = 0; i < size; i++) {
        residuals[i] = weighted(i, values[first + i]);
      }
    }

    @Override
    public boolean differentiate(double[] point, double[] residuals, double[][] columns) {
      evaluate(point, residuals);
      for (int j = 0; j < unknowns; j++) {
        for (int i = 0; i < size; i++) {
          columns[j][i] = weighted(i, derivatives[(first + i) * unknowns + j]);
        }
      }
      return true;
    }

    private double weighted(int index, double value) {
      double root = roots.length == 0 ? 1 : roots[index / (size / roots.length)];
      return root == 0 ? 0 : root * value;
    }
  }
}
