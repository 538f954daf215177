package org.perfusionlexicon.engine.run;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.ScratchStore;

/** Runs plans. It alone owns voxels, masks and threads. */
public final class Executor {
  private final Provider<ScratchStore> scratch;

  @Inject
  Executor(Provider<ScratchStore> scratch) {
    this.scratch = scratch;
  }

  /** Runs the plan. Interrupting the calling thread cancels it. */
  public Outcome run(Plan plan, int threads, Progress progress) {
    int frames =
        plan.inputs().stream()
            .flatMap(input -> input.value().stream())
            .mapToInt(value -> value instanceof Image image ? image.frames() : 1)
            .max()
            .orElse(1);

    ScratchStore maps = scratch.get();
    try (BlockScheduler blocks = new BlockScheduler(threads, frames, progress)) {
      return new Execution(plan, blocks, maps).run();
    } catch (RuntimeException e) {
      maps.close();
      throw e;
    }
  }
}
