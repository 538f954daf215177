package org.perfusionlexicon.motion.internal.process;

import java.util.function.IntConsumer;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.support.Images;

/** A workspace that runs no more tasks at once than the heap has room for. */
final class MemoryLimit implements Workspace {
  // The rest of the heap is for the other steps, and for the collector to work in.
  private static final double USABLE_SHARE = 0.6;
  // A frame that is being resampled has its values, its spline, its positions and its result.
  private static final long BYTES_PER_VOXEL_OF_A_TASK = 10L * Float.BYTES;
  private static final long BYTES_PER_VOXEL_SHARED = 3L * Float.BYTES;
  private static final double GIGABYTE = 1 << 30;

  private final Workspace lent;
  private final int tasks;

  private MemoryLimit(Workspace lent, int tasks) {
    this.lent = lent;
    this.tasks = tasks;
  }

  /** Refuses a series whose volumes, with so many bytes besides, would not fit in the heap. */
  static Workspace within(Workspace lent, Image series, long bytesBesides) {
    return within(lent, series, bytesBesides, Runtime.getRuntime().maxMemory());
  }

  static Workspace within(Workspace lent, Image series, long bytesBesides, long heap) {
    long voxels = series.geometry().size();
    long shared = bytesBesides + BYTES_PER_VOXEL_SHARED * voxels;
    long ofTask = BYTES_PER_VOXEL_OF_A_TASK * voxels;
    long tasks = ((long) (USABLE_SHARE * heap) - shared) / ofTask;
    if (tasks < 1) {
      double needed = (shared + ofTask) / USABLE_SHARE / GIGABYTE;
      throw new InputException(
          MotionPorts.format(
              "registering %s voxels in %d frames needs a heap of %.2f GB, and this one has %.2f"
                  + " GB. Set JAVA_OPTS=-Xmx%.0fg, or crop the series.",
              Images.shape(series.geometry()),
              series.frames(),
              needed,
              heap / GIGABYTE,
              Math.ceil(1.15 * needed)));
    }
    return tasks >= lent.threads() ? lent : new MemoryLimit(lent, (int) tasks);
  }

  @Override
  public int threads() {
    return tasks;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    for (int done = 0; done < count; done += tasks) {
      int first = done;
      lent.forEach(Math.min(tasks, count - first), i -> task.accept(first + i));
    }
  }

  @Override
  public void progress(String stage, int done, int total) {
    lent.progress(stage, done, total);
  }

  @Override
  public Store store() {
    return lent.store();
  }
}
