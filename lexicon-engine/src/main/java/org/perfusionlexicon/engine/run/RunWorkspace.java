package org.perfusionlexicon.engine.run;

import java.util.function.IntConsumer;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.support.ScratchStore;

/** Lends a run's threads, progress and temporary space to a step that runs once. */
record RunWorkspace(BlockScheduler blocks, ScratchStore scratch) implements Workspace {
  @Override
  public int threads() {
    return blocks.threads();
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    blocks.forEachIndex(count, task);
  }

  @Override
  public void progress(String stage, int done, int total) {
    blocks.progress().advance(stage, done, total);
  }

  @Override
  public Store store() {
    return scratch.companion();
  }
}
