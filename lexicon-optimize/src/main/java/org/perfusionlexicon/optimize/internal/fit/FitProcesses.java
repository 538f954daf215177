package org.perfusionlexicon.optimize.internal.fit;

import org.perfusionlexicon.api.ProcessModule;

/** Binds this package's processes. */
public final class FitProcesses extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public FitProcesses() {}

  @Override
  protected void configure() {
    bindProcesses(
        new AnalyticalInversion(),
        new Optimization(),
        new LevenbergMarquardtOptimizer(),
        new GaussNewtonOptimizer(),
        new TrustRegionOptimizer(),
        new NonLinearLeastSquares(),
        new JointLeastSquares(),
        new ModelSelection());
  }
}
