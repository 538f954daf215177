package org.perfusionlexicon.io.internal.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Holds samples as they were stored, unscaled. Those that single precision holds exactly are kept
 * so, which halves what passes through the processor's cache.
 */
public final class SampleStore {
  private static final int SCRATCH_BYTES = 1 << 16;

  private final int capacity;
  private ByteBuffer scratch = ByteBuffer.allocate(0);
  private float[] singles = new float[0];
  private double[] doubles = new double[0];
  private int size;

  /** For so many samples. It takes memory only once it is used. */
  SampleStore(int capacity) {
    this.capacity = capacity;
  }

  void clear() {
    size = 0;
  }

  /** Reads so many samples of a payload, from an index on, and tells where the first is kept. */
  int read(Bytes.Reader reader, Payload payload, Encoding encoding, long index, int count)
      throws IOException {
    SampleType type = encoding.type();
    prepare(type);
    int start = size;
    while (size < start + count) {
      int part = Math.min(scratch.capacity() / type.bytes(), start + count - size);
      reader.read(
          payload.offset() + (index + size - start) * type.bytes(),
          scratch.clear().limit(part * type.bytes()));
      scratch.flip().order(encoding.order());
      if (type.fitsFloat()) {
        type.decode(scratch, part, singles, size);
      } else {
        type.decode(scratch, part, doubles, size);
      }
      size += part;
    }
    return start;
  }

  private void prepare(SampleType type) {
    if (scratch.capacity() == 0) {
      scratch =
          ByteBuffer.allocateDirect((int) Math.min(SCRATCH_BYTES, (long) Double.BYTES * capacity));
    }
    if (type.fitsFloat() && singles.length == 0) {
      singles = new float[capacity];
    } else if (!type.fitsFloat() && doubles.length == 0) {
      doubles = new double[capacity];
    }
  }

  /** Copies the numbers of consecutive samples that were read with this encoding. */
  void copy(Encoding encoding, int first, int count, double[] target, int at) {
    if (encoding.type().fitsFloat()) {
      Lanes.widen(singles, first, target, at, count);
    } else {
      System.arraycopy(doubles, first, target, at, count);
    }
    encoding.scale(target, at, count);
  }
}
