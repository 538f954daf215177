package org.perfusionlexicon.motion;

import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.motion.internal.process.MotionProcesses;

/** Motion correction. */
public final class MotionModule extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public MotionModule() {}

  @Override
  protected void configure() {
    bindProcesses(MotionProcesses.all());
  }
}
