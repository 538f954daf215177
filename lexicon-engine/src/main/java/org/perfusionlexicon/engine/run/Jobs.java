package org.perfusionlexicon.engine.run;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work beside the voxels, such as writing and hashing files. With one thread, each job runs on the
 * thread that asks for its result.
 */
public final class Jobs implements AutoCloseable {
  private final @Nullable ExecutorService pool;

  /** Takes the number of jobs that may run at once. */
  public Jobs(int threads) {
    pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Jobs::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "lexicon-files");
    thread.setDaemon(true);
    return thread;
  }

  /** Starts a job, and gives the way to wait for its result or its failure. */
  public <T> Supplier<T> start(Supplier<T> job) {
    FutureTask<T> task = submit(new FutureTask<>(job::get));
    return () -> finish(task);
  }

  /**
   * Starts a job that must not wait until its result is asked for: with one thread, does it now.
   */
  public <T> Supplier<T> startNow(Supplier<T> job) {
    Supplier<T> result = start(job);
    if (pool == null) {
      T done = result.get();
      return () -> done;
    }
    return result;
  }

  /** Does the jobs, and waits for them. */
  public void runAll(List<Runnable> jobs) {
    jobs.stream().map(job -> submit(new FutureTask<>(job, true))).toList().forEach(this::finish);
  }

  private <T> FutureTask<T> submit(FutureTask<T> task) {
    if (pool != null) {
      pool.execute(task);
    }
    return task;
  }

  private <T> T finish(FutureTask<T> task) {
    if (pool == null) {
      task.run();
    }
    return BlockScheduler.await(task);
  }

  /** Does a job for each item, and gives the results in order. */
  public <A, T> List<T> map(List<A> items, Function<A, T> job) {
    List<Supplier<T>> started = items.stream().map(item -> start(() -> job.apply(item))).toList();
    return started.stream().map(Supplier::get).toList();
  }

  /** Stops what is left and waits for it, so that nothing writes into a folder being removed. */
  @Override
  public void close() {
    if (pool == null) {
      return;
    }
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
