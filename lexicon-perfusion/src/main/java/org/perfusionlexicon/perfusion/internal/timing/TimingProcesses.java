package org.perfusionlexicon.perfusion.internal.timing;

import org.perfusionlexicon.api.ProcessModule;

/**
 * Binds the estimation of bolus arrival and the baseline, and the care of frames and slice times.
 */
public final class TimingProcesses extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public TimingProcesses() {}

  @Override
  protected void configure() {
    bindProcesses(
        new EstimateArrival(),
        new ManualArrival(),
        new ValueThresholdArrival(),
        new SlopeThresholdArrival(),
        new IntersectionArrival(),
        new ModelArrival(),
        new BolusWindow(),
        new FineTimes(),
        new FrameRepair(),
        new UnweightedExcess(),
        new SliceOffsets(),
        new ArterialSliceTimes(),
        new SliceAlignment(),
        new EstimateBaseline(),
        new ManualBaseline(),
        new NthValueBaseline(),
        new MeanBaseline(),
        new MinimumBaseline(),
        new ModelBaseline());
  }
}
