package org.perfusionlexicon.io.internal.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.perfusionlexicon.numerics.LaneIntegers;
import org.perfusionlexicon.numerics.Lanes;

/**
 * Holds samples as they were stored, unscaled. Narrow ones are kept narrow, which lessens what
 * passes through the processor's cache.
 */
public final class SampleStore {
  private static final int SCRATCH_BYTES = 1 << 16;

  private final int capacity;
  private ByteBuffer scratch = ByteBuffer.allocate(0);
  private short[] shorts = new short[0];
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
    if (scratch.capacity() == 0) {
      scratch =
          ByteBuffer.allocateDirect((int) Math.min(SCRATCH_BYTES, (long) Double.BYTES * capacity));
    }
    int start = size;
    while (size < start + count) {
      int part = Math.min(scratch.capacity() / type.bytes(), start + count - size);
      reader.read(
          payload.offset() + (index + size - start) * type.bytes(),
          scratch.clear().limit(part * type.bytes()));
      scratch.flip().order(encoding.order());
      keep(type, part);
      size += part;
    }
    return start;
  }

  private void keep(SampleType type, int count) {
    if (type.bytes() <= Short.BYTES) {
      shorts = shorts.length == 0 ? new short[capacity] : shorts;
      type.decode(scratch, count, shorts, size);
    } else if (type == SampleType.FLOAT32) {
      singles = singles.length == 0 ? new float[capacity] : singles;
      scratch.asFloatBuffer().get(singles, size, count);
    } else {
      doubles = doubles.length == 0 ? new double[capacity] : doubles;
      type.decode(scratch, count, doubles, size);
    }
  }

  /** Copies the numbers of consecutive samples that were read with this encoding. */
  void copy(Encoding encoding, int first, int count, double[] target, int at) {
    SampleType type = encoding.type();
    if (type.bytes() <= Short.BYTES) {
      LaneIntegers.widen(shorts, first, type == SampleType.UINT16, target, at, count);
    } else if (type == SampleType.FLOAT32) {
      Lanes.widen(singles, first, target, at, count);
    } else {
      System.arraycopy(doubles, first, target, at, count);
    }
    encoding.scale(target, at, count);
  }
}
