package org.perfusionlexicon.support;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A list of numbers that may be too long for the heap. It is read back in chunks, each of which
 * lasts until the next is asked for. One thread uses it.
 */
public final class NumberSpool implements Iterable<double[]> {
  private static final int CHUNK = 1 << 12;

  private static final int HEAP_BYTES = 1 << 21;

  private final ScratchStore store;
  private final List<Long> positions = new ArrayList<>();
  private double[] tail = new double[2];
  private int inTail;

  /** Starts an empty list. Several that one thread fills may share a store. */
  public NumberSpool(ScratchStore store) {
    this.store = store;
  }

  /** Gives a store for spools, which keeps little on the heap. Close it when they are done with. */
  public static ScratchStore store() {
    return new ScratchStore(HEAP_BYTES);
  }

  /** Appends a number. */
  public void add(double number) {
    if (inTail == tail.length) {
      makeRoom();
    }
    tail[inTail++] = number;
  }

  private void makeRoom() {
    if (inTail < CHUNK) {
      tail = Arrays.copyOf(tail, 2 * inTail);
    } else {
      ByteBuffer bytes = chunkBuffer();
      bytes.asDoubleBuffer().put(tail);
      positions.add(store.size());
      store.write(store.size(), bytes);
      inTail = 0;
    }
  }

  private static ByteBuffer chunkBuffer() {
    return ByteBuffer.allocate(Double.BYTES * CHUNK).order(ByteOrder.nativeOrder());
  }

  /** Gives every number in turn, from the first. */
  public DoubleSupplier inOrder() {
    Iterator<double[]> chunks = iterator();
    return new DoubleSupplier() {
      private double[] chunk = new double[0];
      private int next;

      @Override
      public double getAsDouble() {
        if (next == chunk.length) {
          chunk = chunks.next();
          next = 0;
        }
        return chunk[next++];
      }
    };
  }

  @Override
  public Iterator<double[]> iterator() {
    if (positions.isEmpty()) {
      return List.of(Arrays.copyOf(tail, inTail)).iterator();
    }
    ByteBuffer bytes = chunkBuffer();
    double[] chunk = new double[CHUNK];
    return IntStream.rangeClosed(0, positions.size())
        .mapToObj(
            index -> {
              if (index == positions.size()) {
                return Arrays.copyOf(tail, inTail);
              }
              store.read(positions.get(index), bytes.clear());
              bytes.flip().asDoubleBuffer().get(chunk);
              return chunk;
            })
        .iterator();
  }
}
