package org.perfusionlexicon.api;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/** What the executor lends a whole-image process: its threads, its progress and temporary space. */
public interface Workspace {
  /** How many tasks may run at once. Use it to plan memory; no result may depend on it. */
  int threads();

  /** Runs a task for each index from 0 to before the count, in any order, and waits for them. */
  void forEach(int count, IntConsumer task);

  /** Tells the user how far a stage has come. Call it outside the tasks. */
  void progress(String stage, int done, int total);

  /** Gives a new, empty store. It lasts until it or the run is closed, so a result may read it. */
  Store store();

  /** Bytes that go to a temporary file once they are many. Any thread may read and write. */
  interface Store extends AutoCloseable {
    /** Writes what remains of the source. */
    void write(long position, ByteBuffer source);

    /** Fills what remains of the target with bytes that were written. */
    void read(long position, ByteBuffer target);

    /** Frees the space. */
    @Override
    void close();
  }
}
