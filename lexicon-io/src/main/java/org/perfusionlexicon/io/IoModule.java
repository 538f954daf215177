package org.perfusionlexicon.io;

import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.io.internal.FileStorage;
import org.perfusionlexicon.support.Storage;

/** Reading and writing files. */
public final class IoModule extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public IoModule() {}

  @Override
  protected void configure() {
    bind(Storage.class).to(FileStorage.class);
  }
}
