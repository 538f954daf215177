package org.perfusionlexicon.models.internal.signal;

import org.perfusionlexicon.api.ProcessModule;

/** Binds the signal and relaxation models. */
public final class SignalModels extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public SignalModels() {}

  @Override
  protected void configure() {
    bindProcesses(EchoDecay.gradientEcho(), EchoDecay.spinEcho(), SpoiledGradientEcho.model());
    bindProcesses(
        WaterExchange.closedCells(),
        WaterExchange.closedVessels(),
        WaterExchange.noExchange(),
        WaterExchange.acrossCells(),
        WaterExchange.acrossVessels(),
        WaterExchange.acrossBoth());
    bindProcesses(MultiEcho.gradientEcho(), MultiEcho.spinEcho(), NoiseFloor.model());
    bindProcesses(
        Recovery.centricSaturation(),
        Recovery.linearSaturation(),
        Recovery.centricInversion(),
        Recovery.imperfectInversion(),
        Recovery.linearInversion());
    bindProcesses(
        LinearSignals.inRate(),
        LinearSignals.inConcentration(),
        LinearSignals.inSusceptibility(),
        LinearSignals.absoluteEnhancement(),
        LinearSignals.relativeEnhancement());
    bindProcesses(
        Relaxation.effectiveTransverse(),
        Relaxation.transverse(),
        Relaxation.longitudinal(),
        Relaxation.gradientLeakage(),
        Relaxation.quadratic(),
        Relaxation.susceptibility());
  }
}
