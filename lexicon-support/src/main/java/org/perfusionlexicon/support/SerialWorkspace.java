package org.perfusionlexicon.support;

import java.util.function.IntConsumer;
import org.perfusionlexicon.api.Workspace;

/** The workspace outside a whole-image step: it has the calling thread, and reports to nobody. */
public final class SerialWorkspace implements Workspace {
  /** Holds nothing. */
  public SerialWorkspace() {}

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    for (int i = 0; i < count; i++) {
      task.accept(i);
    }
  }

  @Override
  public void progress(String stage, int done, int total) {}

  @Override
  public Store store() {
    return new ScratchStore();
  }
}
