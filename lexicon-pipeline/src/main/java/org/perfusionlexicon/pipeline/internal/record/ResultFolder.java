package org.perfusionlexicon.pipeline.internal.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.engine.plan.Plan;

/**
 * A folder that appears whole or not at all. It is filled under a hidden name beside its place, and
 * then renamed. Closing it before that, or Ctrl-C, removes what was written.
 */
public final class ResultFolder implements AutoCloseable {

  private final Path target;

  private final boolean force;
  private final Thread onExit = new Thread(this::discard);
  private @Nullable Staging staging;
  private boolean discarded;

  private ResultFolder(Path target, boolean force) {
    this.target = target;
    this.force = force;
  }

  /** Checks that the folder may be written, before any work is spent on it. */
  public static ResultFolder open(Path folder, boolean force) {
    try {
      Path target = realPath(folder);
      if (target.getFileName() == null) {
        throw new InputException(folder.toString(), "results cannot go here", "Name a new folder");
      }
      ResultFolder opened = new ResultFolder(target, force);
      opened.checkTarget();
      return opened;
    } catch (IOException e) {
      throw new InputException(
          folder + ": the folder cannot be used (" + e + "). Choose another --out.", e);
    }
  }

  /** The path with links resolved, as far as it exists. */
  static Path realPath(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return Files.exists(absolute) || parent == null
        ? absolute.toRealPath()
        : realPath(parent).resolve(absolute.getFileName()).normalize();
  }

  private void checkTarget() throws IOException {
    if (!Files.exists(target)) {
      return;
    }
    if (!Files.isDirectory(target)) {
      throw new InputException(target.toString(), "this is a file", "Give --out a folder");
    }
    if (Staging.children(target).isEmpty()) {
      return;
    }
    if (!Files.exists(target.resolve(RunRecord.FILE))) {
      throw new InputException(
          target.toString(),
          "this folder exists and holds no run.json, so it is not replaced, even with --force",
          "Choose a new or empty folder");
    }
    if (!force) {
      throw new InputException(
          target.toString(), "this folder exists", "Choose another, or add --force to replace it");
    }
  }

  /** Refuses to replace a folder that the run reads from. */
  public void refuseToSwallow(Plan plan) {
    for (Path file :
        plan.inputs().stream()
            .flatMap(input -> input.file().stream())
            .flatMap(read -> read.files().stream())
            .toList()) {
      try {
        if (realPath(file).startsWith(target)) {
          throw new InputException(
              file.toString(),
              "this input lies in the folder that the results would replace",
              "Choose another --out, or copy the file out first");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Where the folder will be. */
  public Path target() {
    return target;
  }

  /** Where to write. It is made on first use. */
  public synchronized Path staging() {
    if (discarded) {
      throw new CancellationException("the run was interrupted");
    }
    if (staging == null) {
      try {
        staging = new Staging(target);
        Runtime.getRuntime().addShutdownHook(onExit);
      } catch (IOException e) {
        throw new InputException(
            target
                + ": the folder cannot be made ("
                + e
                + "). Choose an --out that you may write to.",
            e);
      }
    }
    return staging.results();
  }

  /** Puts the finished folder in its place. */
  public synchronized void commit() {
    try {
      checkTarget();
      try {
        Objects.requireNonNull(staging).publish(target, force);
      } catch (IOException e) {
        // Another run may have taken the place meanwhile, which this says in the user's terms.
        checkTarget();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void discard() {
    try {
      if (staging != null && !discarded) {
        discarded = true;
        staging.discard();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and has nothing left to do.
    }
  }
}
