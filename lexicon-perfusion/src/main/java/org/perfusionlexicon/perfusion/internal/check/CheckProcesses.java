package org.perfusionlexicon.perfusion.internal.check;

import org.perfusionlexicon.api.ProcessModule;

/** Binds this package's processes. */
public final class CheckProcesses extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public CheckProcesses() {}

  @Override
  protected void configure() {
    bindProcesses(
        new EnhancingSample(),
        new AifCheck(),
        new BaselineCheck(),
        new DelayCheck(),
        new ModelCheck(),
        new DscAifCheck(),
        new DscDelayCheck(),
        new DscModelCheck());
  }
}
