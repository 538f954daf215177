package org.perfusionlexicon.perfusion.internal.transmit;

import org.perfusionlexicon.api.ProcessModule;

/** Binds the methods that map B1. */
public final class TransmitProcesses extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public TransmitProcesses() {}

  @Override
  protected void configure() {
    bindProcesses(new DoubleAngle(), new ActualFlipAngle());
  }
}
