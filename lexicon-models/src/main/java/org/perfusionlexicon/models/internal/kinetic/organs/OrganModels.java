package org.perfusionlexicon.models.internal.kinetic.organs;

import org.perfusionlexicon.api.ProcessModule;

/** Binds this package's models. */
public final class OrganModels extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public OrganModels() {}

  @Override
  protected void configure() {
    bindProcesses(new DualInput(), new DualInputUptake(), new ReferenceTissue());
  }
}
