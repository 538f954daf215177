package org.perfusionlexicon.engine.uncertainty;

import org.perfusionlexicon.api.ProcessModule;

/** Binds the step that propagates errors, and the method that names their sources. */
public final class UncertaintyModule extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public UncertaintyModule() {}

  @Override
  protected void configure() {
    bindProcesses(new PropagationStep(), new ErrorSource());
  }
}
