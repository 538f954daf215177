package org.perfusionlexicon.stats;

import org.perfusionlexicon.api.ProcessModule;

/** Statistics and averaging. */
public final class StatsModule extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public StatsModule() {}

  @Override
  protected void configure() {
    bindProcesses(
        new Mean(),
        new GeometricMean(),
        new Variance(),
        new StandardDeviation(),
        new Median(),
        new CoefficientOfVariation(),
        new StandardError(),
        new Range(),
        new InterquartileRange(),
        new Quantile(),
        new PercentileRange(),
        new ConfidenceInterval(),
        new SignalToNoise(),
        new ContrastToNoise(),
        new LocalNoise(),
        new Average());
  }
}
