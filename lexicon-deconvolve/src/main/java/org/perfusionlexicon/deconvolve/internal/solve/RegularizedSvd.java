package org.perfusionlexicon.deconvolve.internal.solve;

import java.util.Arrays;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Method;
import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.method.LambdaRule;
import org.perfusionlexicon.api.method.Regularization;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.numerics.Vectors;

/**
 * Solves the discretized convolution as a regularized least-squares problem, with lambda set for
 * each curve. Lambda has the unit of the matrix: the kernel's times the grid's.
 */
final class RegularizedSvd extends PreparedDeconvolution {
  private static final UnitRule MATRIX_UNIT =
      UnitRule.unitOf(Deconvolution.KERNEL).times(UnitRule.gridOf(Deconvolution.DATA));
  private static final Out<Matrix> MATRIX =
      Out.of("A", Q.LINEAR_COEFFICIENTS_MATRIX, Matrix.class).withUnit(MATRIX_UNIT);
  private static final Out<Scalar> LAMBDA =
      Out.scalar("lambda", Q.REGULARIZATION_PARAMETER, MATRIX_UNIT);
  // Below this an L-curve of noisy data has false corners, which give flows many times too high.
  private static final In<Scalar> LOWEST =
      In.scalar("lowest", Q.OTHER_OPTIMIZATION)
          .within(1e-15, 1)
          .orElse(0.01)
          .describedAs("lowest λ that a search tries, as a fraction of the largest singular value");
  private static final MethodPort<Regularization> REGULARIZATION =
      MethodPort.of("regularization", Regularization.class, "G.OP2", "G.DE1")
          .orElse("G.OP2.003")
          .supplying("data", Deconvolution.DATA)
          .supplying("A", MATRIX)
          .supplying("parameters", Deconvolution.RESPONSE)
          .supplying("lambda", LAMBDA);
  private static final MethodPort<LambdaRule> RULE =
      MethodPort.of("lambda", LambdaRule.class, "G.OP3")
          .orElse("G.OP3.003")
          .supplying("data", Deconvolution.DATA)
          .supplying("A", MATRIX)
          .supplying("lowest", LOWEST)
          .describedAs("how lambda is set");

  @Override
  public Signature signature() {
    return LinearSystem.ports("G.DE2.001", "G.DI1.003")
        .with(LOWEST, REGULARIZATION, RULE, LAMBDA)
        .describedAs(
            "Discretizes the convolution as A φ = y and minimizes a regularized cost through the"
                + " singular value decomposition of A. Uneven grids are resampled.")
        .departing(
            "The print lists the unknown among the inputs; they are the kernel and the"
                + " convolution.");
  }

  @Override
  ResponseSolver prepare(Inputs in) {
    return new Filtered(in.get(LinearSystem.SHARED), in.method(RULE));
  }

  private static final class Filtered extends LinearSystem.Solution {
    private final Vector singularValues;
    private final LambdaRule.Chooser chooser;
    private final double[] samples;
    private final double[] factors;
    private final double[] response;

    Filtered(LinearSystem system, Method<LambdaRule> rule) {
      super(system, system.projection(system.svd.values().length));
      singularValues = Vector.of(system.svd.values());
      chooser = rule.process().prepare(rule.inputs(), singularValues, system.rows);
      samples = new double[system.grid.size()];
      factors = new double[singularValues.size()];
      response = new double[system.columns];
    }

    @Override
    void finish(Inputs in, double[] coefficients, Outputs out) {
      load(in.get(Deconvolution.DATA), samples);
      double outside =
          factors.length == system.rows
              ? 0
              : Math.max(
                  Vectors.dot(samples, samples) - Vectors.dot(coefficients, coefficients), 0);
      double lambda = chooser.choose(coefficients, outside, out);
      Method<Regularization> cost = in.method(REGULARIZATION);
      cost.process().filter(cost.inputs(), singularValues, lambda, factors);
      Arrays.fill(response, 0);
      for (int k = 0; k < factors.length; k++) {
        Vectors.add(
            factors[k] * coefficients[k] / system.svd.values()[k], system.svd.right()[k], response);
      }
      out.set(LAMBDA, lambda);
      report(response, out);
    }
  }
}
