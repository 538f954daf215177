package org.perfusionlexicon.optimize.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.method.Optimizer;
import org.perfusionlexicon.optimize.internal.leastsquares.Linearization;
import org.perfusionlexicon.optimize.internal.leastsquares.WeightedResiduals;

/**
 * Many problems whose residuals one ND4J function gives at once. Each problem has its own damping
 * and stops by itself, exactly as it would alone. Each method that sets something returns a changed
 * copy.
 *
 * <p>Parameters have the shape [problems, parameters]. Residuals are [problems, samples], or
 * [problems, costs, samples] where several costs are summed; a Jacobian adds the parameters as a
 * last dimension. The functions are always given every problem.
 */
public final class Batch {
  /**
   * How the problems ended.
   *
   * @param parameters the minima, with a row of NaN for a problem that did not converge
   * @param outcomes for each problem
   * @param history the best parameters so far, at the start and after each evaluation
   */
  public record Result(
      INDArray parameters, List<Optimizer.Outcome> outcomes, List<INDArray> history) {}

  /**
   * One undamped Gauss-Newton step. A problem whose residuals are not finite has NaN for it.
   *
   * @param parameters after the step
   * @param residuals before it, unweighted
   * @param gradient JᵀWr before it
   * @param hessian JᵀWJ before it
   */
  public record Step(
      INDArray parameters, INDArray residuals, INDArray gradient, INDArray hessian) {}

  private final UnaryOperator<INDArray> residuals;
  private final @Nullable UnaryOperator<INDArray> jacobian;
  private final double[] roots;
  private final double step;

  private Batch(
      UnaryOperator<INDArray> residuals,
      @Nullable UnaryOperator<INDArray> jacobian,
      double[] roots,
      double step) {
    this.residuals = residuals;
    this.jacobian = jacobian;
    this.roots = roots;
    this.step = step;
  }

  /** A function from the parameters of all problems, in double precision, to their residuals. */
  public static Batch of(UnaryOperator<INDArray> residuals) {
    return new Batch(residuals, null, new double[0], WeightedResiduals.DEFAULT_STEP);
  }

  /** With exact derivatives in place of central differences. */
  public Batch withJacobian(UnaryOperator<INDArray> derivatives) {
    return new Batch(residuals, derivatives, roots, step);
  }

  /** With another step for finite differences, relative to each parameter. */
  public Batch withDifferenceStep(double relative) {
    return new Batch(residuals, jacobian, roots, Checks.differenceStep(relative));
  }

  /** With a weight for each cost's sum of squares. */
  public Batch withWeights(double... weights) {
    return new Batch(residuals, jacobian, Checks.rootsOf(weights), step);
  }

  /**
   * Evaluates once, to check the shapes.
   *
   * @throws InputException naming the shape found and the one needed
   */
  public void checkShapes(INDArray parameters) {
    evaluator(parameters).evaluate(parameters.toDoubleMatrix());
  }

  /**
   * Runs until every problem has stopped. The options' callback sees each problem's iterations, and
   * stops that problem.
   */
  public Result solve(Solver solver, INDArray start, Options options) {
    BatchResiduals batch = evaluator(start);
    double[][] points = start.toDoubleMatrix();
    Descent[] descents = new Descent[points.length];
    batch.evaluate(points);
    for (int b = 0; b < points.length; b++) {
      descents[b] = new Descent(solver, options);
      descents[b].begin(
          batch.of(b),
          points[b],
          batch.everywhere(Double.NEGATIVE_INFINITY),
          batch.everywhere(Double.POSITIVE_INFINITY));
    }
    List<INDArray> history = new ArrayList<>(List.of(rows(descents, Descent::best)));
    while (Arrays.stream(descents).anyMatch(Descent::isRunning)) {
      Arrays.setAll(points, b -> descents[b].next());
      batch.evaluate(points);
      for (int b = 0; b < points.length; b++) {
        if (descents[b].isRunning()) {
          descents[b].resume(batch.of(b));
        }
      }
      history.add(rows(descents, Descent::best));
    }
    return new Result(
        rows(
            descents,
            descent ->
                descent.outcome().stop().converged()
                    ? descent.best()
                    : batch.everywhere(Double.NaN)),
        Arrays.stream(descents).map(Descent::outcome).toList(),
        List.copyOf(history));
  }

  /** Takes so many Gauss-Newton steps, with no test of whether they help or have converged. */
  public INDArray iterate(GaussNewton settings, INDArray start, int iterations) {
    Checks.require(iterations >= 0, "the number of iterations must be at least 0");
    BatchResiduals batch = evaluator(start);
    double[][] points = start.toDoubleMatrix();
    for (int i = 0; i < iterations; i++) {
      batch.evaluate(points);
      move(batch, points, settings, (at, problem) -> {});
    }
    return Nd4j.createFromArray(points);
  }

  /** Takes one step, and gives what it was made from. */
  public Step step(INDArray parameters) {
    BatchResiduals batch = evaluator(parameters);
    double[][] points = parameters.toDoubleMatrix();
    int size = points[0].length;
    double[][] gradient = new double[points.length][size];
    double[][][] hessian = new double[points.length][size][size];
    INDArray values = batch.evaluate(points);
    move(
        batch,
        points,
        GaussNewton.DEFAULT,
        (at, b) -> {
          Arrays.setAll(gradient[b], at::gradient);
          IntStream.range(0, size).forEach(j -> Arrays.setAll(hessian[b][j], k -> at.normal(j, k)));
        });
    return new Step(
        Nd4j.createFromArray(points),
        values,
        Nd4j.createFromArray(gradient),
        Nd4j.createFromArray(hessian));
  }

  private static void move(
      BatchResiduals batch,
      double[][] points,
      GaussNewton settings,
      BiConsumer<Linearization, Integer> seen) {
    int size = points[0].length;
    Linearization at = new Linearization(size, batch.of(0).size());
    Steps steps = Steps.of(settings, Options.DEFAULT, size);
    for (int b = 0; b < points.length; b++) {
      boolean finite = at.at(batch.of(b), points[b]);
      seen.accept(at, b);
      steps.begin(
          points[b],
          batch.everywhere(Double.NEGATIVE_INFINITY),
          batch.everywhere(Double.POSITIVE_INFINITY),
          at);
      steps.plan(at);
      for (int j = 0; j < size; j++) {
        points[b][j] += finite ? steps.step[j] : Double.NaN;
      }
    }
  }

  private BatchResiduals evaluator(INDArray start) {
    Checks.require(
        start.rank() == 2 && !start.isEmpty(),
        "the parameters have the shape "
            + Arrays.toString(start.shape())
            + ". Give [problems, parameters], with at least one of each");
    return new BatchResiduals(residuals, jacobian, roots, step, start.castTo(DataType.DOUBLE));
  }

  private static INDArray rows(Descent[] descents, Function<Descent, double[]> row) {
    return Nd4j.createFromArray(Arrays.stream(descents).map(row).toArray(double[][]::new));
  }
}
