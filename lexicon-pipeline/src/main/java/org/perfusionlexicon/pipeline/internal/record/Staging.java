package org.perfusionlexicon.pipeline.internal.record;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A hidden folder beside a result folder, in which that is prepared. Each has a fresh name, and a
 * lock that is held while its writer lives, so that any node of a shared disk can tell a leftover
 * from one in use.
 */
final class Staging {
  /** This JVM never tests its own locks, since closing any channel to a file would release them. */
  private static final String OWNER = UUID.randomUUID().toString().substring(0, 13);

  private static final String LOCK = "lock";
  private static final String REPLACED = "replaced";

  private final Path folder;
  private final FileChannel lock;

  /** Clears what killed runs left beside the target, and makes a new folder there. */
  Staging(Path target) throws IOException {
    Path parent = Files.createDirectories(Objects.requireNonNull(target.getParent()));
    String prefix = "." + target.getFileName() + ".partial-";
    for (Path sibling : children(parent)) {
      String name = sibling.getFileName().toString();
      if (name.startsWith(prefix) && !name.contains(OWNER)) {
        clearIfAbandoned(sibling, target);
      }
    }
    folder = Files.createTempDirectory(parent, prefix + OWNER + "-");
    lock = lock(folder);
    Files.createDirectory(results());
  }

  /** The lock file gets its name only once it is held, so that nobody finds it free meanwhile. */
  private static FileChannel lock(Path folder) throws IOException {
    Path pending = folder.resolve("locking");
    FileChannel channel =
        FileChannel.open(pending, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        Files.move(pending, folder.resolve(LOCK));
      }
    } catch (IOException noLocksHere) {
      // Without a lock file, the folder is never taken for a leftover.
    }
    return channel;
  }

  private static void clearIfAbandoned(Path leftover, Path target) {
    try (FileChannel channel = FileChannel.open(leftover.resolve(LOCK), StandardOpenOption.WRITE)) {
      if (channel.tryLock() == null) {
        return;
      }
      restore(leftover, target);
      delete(leftover);
    } catch (IOException | OverlappingFileLockException notKnownToBeAbandoned) {
      // The folder may be in use, or another user's, so it stays.
    }
  }

  /** Puts earlier results back, if a run ended between moving them aside and moving its own in. */
  private static void restore(Path staging, Path target) throws IOException {
    if (Files.exists(staging.resolve(REPLACED)) && !Files.exists(target)) {
      Files.move(staging.resolve(REPLACED), target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Where the results are written. */
  Path results() {
    return folder.resolve("results");
  }

  /**
   * Renames the results to the target. Unless it may replace one, a target with files makes it
   * fail.
   */
  void publish(Path target, boolean replace) throws IOException {
    if (replace && Files.exists(target)) {
      Files.move(target, folder.resolve(REPLACED), StandardCopyOption.ATOMIC_MOVE);
    }
    try {
      if (Files.isDirectory(target)) {
        Files.delete(target);
      }
      Files.move(results(), target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      restore(folder, target);
      throw e;
    }
  }

  /** Removes the folder with whatever is left in it. */
  void discard() throws IOException {
    if (Files.exists(results())) {
      // The results are renamed first, so that a writer still at work cannot add to them.
      Files.move(results(), folder.resolve("discarded"), StandardCopyOption.ATOMIC_MOVE);
    }
    // A network file system cannot remove a folder that holds an open file.
    Files.deleteIfExists(folder.resolve(LOCK));
    lock.close();
    delete(folder);
  }

  static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  /** Deletes a file or a folder with all it holds, following no links. */
  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path child : children(path)) {
        delete(child);
      }
    }
    Files.deleteIfExists(path);
  }
}
