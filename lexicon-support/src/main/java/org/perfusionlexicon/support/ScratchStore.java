package org.perfusionlexicon.support;

import jakarta.inject.Inject;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Workspace;

/**
 * Bytes that are too many to keep on the heap: they stay there while they are few, and then go to a
 * temporary file. The file has no name once it is open, so it goes even if the process is killed.
 * Any thread may write, and any may read what has been written.
 *
 * <p>The file is not reached through a channel, which one interrupted reader would close for all.
 */
public final class ScratchStore implements Workspace.Store {
  // Pages are added as the bytes grow. One array would be copied, and leave as much garbage.
  private static final int PAGE = 1 << 16;

  private final List<ScratchStore> companions = new ArrayList<>();
  private final long heapLimit;
  private volatile byte @Nullable [][] heap = new byte[0][];
  private @Nullable RandomAccessFile file;
  private @Nullable File undeleted;
  private long size;

  /** Keeps up to a thirty-second of the heap, and 32 MiB at most, in memory. */
  @Inject
  public ScratchStore() {
    this(Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32));
  }

  /** Keeps up to so many bytes in memory. */
  public ScratchStore(long heapLimit) {
    this.heapLimit = heapLimit;
  }

  /** Gives a new store, which is closed with this one if not before. */
  public synchronized ScratchStore companion() {
    ScratchStore companion = new ScratchStore(heapLimit);
    companions.add(companion);
    return companion;
  }

  /** The number of bytes held. */
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized void write(long position, ByteBuffer source) {
    int length = source.remaining();
    long end = position + length;
    byte[][] held = heap;
    try {
      if (held != null && end <= heapLimit) {
        writePages(held, (int) position, source);
      } else {
        if (held != null) {
          moveToFile(held);
        }
        ByteBuffer plain =
            source.hasArray() ? source : ByteBuffer.allocate(length).put(source).flip();
        seek(position).write(plain.array(), plain.arrayOffset() + plain.position(), length);
        source.position(source.limit());
      }
    } catch (IOException e) {
      throw failure(e);
    }
    size = Math.max(size, end);
  }

  private void writePages(byte[][] held, int position, ByteBuffer source) {
    int end = position + source.remaining();
    byte[][] pages = held;
    if (end > (long) held.length * PAGE) {
      pages = Arrays.copyOf(held, (end - 1) / PAGE + 1);
      for (int page = held.length; page < pages.length; page++) {
        pages[page] = new byte[PAGE];
      }
      heap = pages;
    }
    for (int at = position; at < end; at += PAGE - at % PAGE) {
      source.get(pages[at / PAGE], at % PAGE, Math.min(PAGE - at % PAGE, end - at));
    }
  }

  private void moveToFile(byte[][] held) throws IOException {
    File name = Files.createTempFile("lexicon", ".tmp").toFile();
    file = new RandomAccessFile(name, "rw");
    if (!name.delete()) {
      // Windows cannot delete a file that is open.
      name.deleteOnExit();
      undeleted = name;
    }
    for (byte[] page : held) {
      file.write(page);
    }
    heap = null;
  }

  @Override
  public void read(long position, ByteBuffer target) {
    byte[][] held = heap;
    int length = target.remaining();
    if (held != null) {
      int end = (int) position + length;
      for (int at = (int) position; at < end; at += PAGE - at % PAGE) {
        target.put(held[at / PAGE], at % PAGE, Math.min(PAGE - at % PAGE, end - at));
      }
    } else if (target.hasArray()) {
      readFile(position, target.array(), target.arrayOffset() + target.position(), length);
      target.position(target.limit());
    } else {
      byte[] bytes = new byte[length];
      readFile(position, bytes, 0, length);
      target.put(bytes);
    }
  }

  private synchronized void readFile(long position, byte[] bytes, int offset, int length) {
    try {
      seek(position).readFully(bytes, offset, length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private RandomAccessFile seek(long position) throws IOException {
    if (file == null) {
      throw new IllegalStateException("the run has been closed, and its images with it");
    }
    file.seek(position);
    return file;
  }

  /** Frees the memory and the file now, rather than when the store is garbage. */
  @Override
  public synchronized void close() {
    companions.forEach(ScratchStore::close);
    heap = null;
    try {
      if (file != null) {
        file.close();
      }
      if (undeleted != null) {
        Files.deleteIfExists(undeleted.toPath());
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      file = null;
    }
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + " cannot be used ("
            + cause
            + "). Free some space there, or choose another with JAVA_OPTS=-Djava.io.tmpdir=DIR.",
        cause);
  }
}
