package org.perfusionlexicon.perfusion.internal.susceptibility;

import org.perfusionlexicon.api.ProcessModule;

/** Binds this package's processes. */
public final class SusceptibilityProcesses extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public SusceptibilityProcesses() {}

  @Override
  protected void configure() {
    bindProcesses(
        new BrainMask(),
        new RateChange(),
        new DualEcho(),
        new NonEnhancingReference(),
        new CorrectLeakage(),
        new ModelBasedLeakage(),
        new TimedLeakage(),
        new TissueScale(),
        new AreaRatio(),
        new Normalization());
  }
}
