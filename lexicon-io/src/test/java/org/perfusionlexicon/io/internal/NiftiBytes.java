package org.perfusionlexicon.io.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A NIfTI-1 file, laid out from the standard's offsets and not by our writer. Sample i is i + 1.
 */
final class NiftiBytes {
  private final ByteBuffer bytes;

  NiftiBytes(int... shape) {
    int count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    bytes = ByteBuffer.allocate(352 + 2 * count).putInt(0, 348).putShort(40, (short) shape.length);
    for (int i = 0; i < shape.length; i++) {
      shortAt(42 + 2 * i, shape[i]);
    }
    shortAt(70, 4).shortAt(72, 16).floatsAt(76, 1, 2, 2, 4).floatsAt(108, 352);
    bytes.put(344, "n+1".getBytes(StandardCharsets.US_ASCII));
    IntStream.range(0, count).forEach(i -> shortAt(352 + 2 * i, i + 1));
  }

  NiftiBytes shortAt(int offset, int value) {
    bytes.putShort(offset, (short) value);
    return this;
  }

  NiftiBytes byteAt(int offset, int value) {
    bytes.put(offset, (byte) value);
    return this;
  }

  NiftiBytes floatsAt(int offset, double... values) {
    for (int i = 0; i < values.length; i++) {
      bytes.putFloat(offset + 4 * i, (float) values[i]);
    }
    return this;
  }

  /** Sets pixdim[4] and its unit: 8 for s, 16 for ms, 0 for none. */
  NiftiBytes step(double step, int unit) {
    bytes.put(123, (byte) (2 | unit));
    return floatsAt(92, step);
  }

  NiftiBytes sform(double... rows) {
    return shortAt(254, 1).floatsAt(280, rows);
  }

  byte[] build() {
    byte[] copy = new byte[bytes.capacity()];
    bytes.get(0, copy);
    return copy;
  }
}
