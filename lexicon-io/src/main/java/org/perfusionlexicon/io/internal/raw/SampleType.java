package org.perfusionlexicon.io.internal.raw;

import java.nio.ByteBuffer;

/** How one real number is stored. */
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The size of one sample. */
  public int bytes() {
    return bytes;
  }

  /** Decodes a buffer's first samples, of a type of one or two bytes. */
  void decode(ByteBuffer source, int count, short[] target, int at) {
    if (bytes == 2) {
      source.asShortBuffer().get(target, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        target[at + i] = (short) (source.get(i) & (this == INT8 ? -1 : 0xff));
      }
    }
  }

  /** Decodes samples of a type that has no faster path of its own. */
  void decode(ByteBuffer source, int count, double[] target, int at) {
    if (this == FLOAT64) {
      source.asDoubleBuffer().get(target, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        target[at + i] = wideInteger(source, bytes * i);
      }
    }
  }

  private double wideInteger(ByteBuffer source, int at) {
    return switch (this) {
      case INT32 -> source.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(source.getInt(at));
      default -> {
        long bits = source.getLong(at);
        yield this == INT64 || bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1 | (bits & 1));
      }
    };
  }
}
