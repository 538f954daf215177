package org.perfusionlexicon.deconvolve.internal.discretization;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.ExponentialConvolution;
import org.perfusionlexicon.support.Grids;

/**
 * The exact convolution of a piecewise-linear g with exp(−x / T) / T, on any ascending grid. At T =
 * 0 that is g itself. The response is fixed, so this rule cannot serve a deconvolution.
 */
final class ExponentialRule implements Process {
  private static final In<Curve> KERNEL = MatrixConvolution.KERNEL;
  private static final In<Scalar> T =
      In.scalar("T", Q.OTHER_GENERAL)
          .withUnit(UnitRule.gridOf(KERNEL))
          .within(0, Double.MAX_VALUE)
          .describedAs("time constant of the exponential");
  private static final Out<Curve> CONVOLUTION =
      MatrixConvolution.CONVOLUTION.withUnit(UnitRule.unitOf(KERNEL));

  @Override
  public Signature signature() {
    return Signature.of("G.DI1.006", KERNEL, T, CONVOLUTION)
        .describedAs(
            "Convolves g with exp(−x / T) / T by a recursion that is exact where g is linear"
                + " between samples. The grid may be uneven. Second order.")
        .departing(
            "The printed slope is that of g, and f starts at 0. The formula holds only for this"
                + " response, so it cannot be used in a deconvolution.");
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Curve kernel = in.get(KERNEL);
    Grids.requireAscending(kernel.grid(), "'kernel'");
    double rate = 1 / in.number(T);
    if (Double.isInfinite(rate)) {
      out.set(CONVOLUTION, kernel);
      return;
    }
    double[] result = ExponentialConvolution.of(kernel.grid().toArray(), kernel.toArray(), rate);
    for (int i = 0; i < result.length; i++) {
      result[i] *= rate;
    }
    out.set(CONVOLUTION, result, kernel.grid());
  }
}
