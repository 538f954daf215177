package org.perfusionlexicon.perfusion.internal.aif;

import org.perfusionlexicon.api.ProcessModule;

/** Binds this package's processes. */
public final class AifProcesses extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public AifProcesses() {}

  @Override
  protected void configure() {
    bindProcesses(
        new EstimateAif(),
        new LiteratureAif(),
        new RegionAif(),
        new FittedAif(),
        new KMeansAif(),
        new FuzzyAif(),
        new PartialVolumeCorrection(),
        new DualBolus(),
        new DoseScale(),
        new SaturationBridge(),
        new InitialArea());
  }
}
