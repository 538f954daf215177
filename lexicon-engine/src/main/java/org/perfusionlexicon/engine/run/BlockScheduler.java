package org.perfusionlexicon.engine.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Works through a mask's voxels in blocks, on several threads, and hands the results over in order.
 */
final class BlockScheduler implements AutoCloseable {
  private static final int MOST_VOXELS = 1024;
  private static final int FEWEST_VOXELS = 8;
  private static final int MOST_SAMPLES = 1 << 17;
  private static final int FEWEST_BLOCKS = 32;
  // A thread takes as many neighbours as a reader loads at once, so none waits for another's load.
  private static final int BATCH_SAMPLES = 1 << 18;
  private static final int MOST_BATCH_VOXELS = 4096;

  private record Pending<T>(List<int[]> blocks, Future<List<T>> results) {}

  private static final class PoolThread extends Thread {
    PoolThread(Runnable work) {
      super(work, "lexicon-voxels");
      setDaemon(true);
    }
  }

  private final int threads;
  private final int frames;
  private final Progress progress;
  private final ExecutorService pool;

  BlockScheduler(int threads, int frames, Progress progress) {
    this.threads = threads;
    this.frames = frames;
    this.progress = progress;
    this.pool = Executors.newFixedThreadPool(threads, PoolThread::new);
  }

  /**
   * The blocks depend on the mask alone, so that results do not depend on the number of threads.
   */
  <T> void forEach(
      String stage, Mask mask, Function<int[], T> work, BiConsumer<int[], T> receiver) {
    int total = mask.count();
    int size =
        Math.max(
            FEWEST_VOXELS,
            Integer.highestOneBit(
                Math.min(MOST_VOXELS, Math.min(MOST_SAMPLES / frames, total / FEWEST_BLOCKS))));
    boolean nested = Thread.currentThread() instanceof PoolThread;
    boolean alone = threads == 1 || nested || pool.isShutdown();
    int most =
        Math.min(
            MOST_BATCH_VOXELS, Math.min(BATCH_SAMPLES / frames, total / (FEWEST_BLOCKS * threads)));
    int batch = alone ? 1 : Math.max(1, Integer.highestOneBit(most) / size);
    Walk walk = new Walk(mask, total);
    Deque<Pending<T>> pending = new ArrayDeque<>();
    try {
      for (int done = 0; done < total; ) {
        while (walk.left > 0 && pending.size() < (alone ? 1 : 2 * threads)) {
          List<int[]> blocks = walk.next(batch, size);
          FutureTask<List<T>> task = new FutureTask<>(() -> apply(work, blocks));
          pending.add(new Pending<>(blocks, task));
          if (alone) {
            task.run();
          } else {
            pool.execute(task);
          }
        }
        Pending<T> next = pending.remove();
        List<T> results = await(next.results());
        for (int b = 0; b < results.size(); b++) {
          receiver.accept(next.blocks().get(b), results.get(b));
          done += next.blocks().get(b).length;
        }
        if (!nested) {
          progress.advance(stage, done, total);
        }
      }
    } finally {
      pending.forEach(left -> left.results().cancel(false));
    }
  }

  /** Runs a task for each index. A failure is thrown as it was, and stops the tasks that wait. */
  void forEachIndex(int count, IntConsumer task) {
    boolean alone =
        threads == 1
            || count == 1
            || Thread.currentThread() instanceof PoolThread
            || pool.isShutdown();
    List<FutureTask<Boolean>> tasks = new ArrayList<>(count);
    try {
      for (int i = 0; i < count; i++) {
        int index = i;
        FutureTask<Boolean> next = new FutureTask<>(() -> task.accept(index), true);
        tasks.add(next);
        if (alone) {
          next.run();
          await(next);
        } else {
          pool.execute(next);
        }
      }
      tasks.forEach(BlockScheduler::await);
    } finally {
      tasks.forEach(left -> left.cancel(false));
    }
  }

  int threads() {
    return threads;
  }

  Progress progress() {
    return progress;
  }

  private static <T> List<T> apply(Function<int[], T> work, List<int[]> blocks) {
    List<T> results = new ArrayList<>(blocks.size());
    for (int[] voxels : blocks) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      results.add(work.apply(voxels));
    }
    return results;
  }

  /** Deals out a mask's voxels, in ascending order. */
  private static final class Walk {
    private final Mask mask;
    private int left;
    private int voxel;

    Walk(Mask mask, int total) {
      this.mask = mask;
      left = total;
    }

    List<int[]> next(int count, int size) {
      List<int[]> blocks = new ArrayList<>(count);
      while (left > 0 && blocks.size() < count) {
        int[] voxels = new int[Math.min(size, left)];
        if (left == mask.geometry().size() - voxel) {
          Lanes.countFrom(voxel, voxels);
          voxel += voxels.length;
        } else {
          gather(voxels);
        }
        left -= voxels.length;
        blocks.add(voxels);
      }
      return blocks;
    }

    private void gather(int[] voxels) {
      for (int i = 0; i < voxels.length; voxel++) {
        if (mask.contains(voxel)) {
          voxels[i++] = voxel;
        }
      }
    }
  }

  /** The result, or the failure as it was thrown. */
  static <T> T await(Future<T> result) {
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
