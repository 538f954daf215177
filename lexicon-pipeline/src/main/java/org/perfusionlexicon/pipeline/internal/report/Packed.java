package org.perfusionlexicon.pipeline.internal.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.zip.Deflater;

/** Arrays as deflated Base64 text, which {@code unpack.js} reads. */
final class Packed {
  /** The code of a voxel or a sample that has no value. As half of a float, it is NaN. */
  static final char MISSING = 0xFFFF;

  private Packed() {}

  /** The upper half of a float: any range, to within 0.4 %. */
  static char half(double value) {
    return Double.isFinite(value)
        ? (char) ((Float.floatToIntBits((float) value) + 0x8000) >>> 16)
        : MISSING;
  }

  /** A value's place between two others, from 0 to {@code top}. */
  static char level(double value, double low, double high, int top) {
    double fraction = high > low ? (value - low) / (high - low) : 0;
    return Double.isFinite(value)
        ? (char) Math.round(top * Math.max(0, Math.min(1, fraction)))
        : MISSING;
  }

  /** All high bytes and then all low bytes, since like bytes deflate better side by side. */
  static String of(char[] codes) {
    byte[] planes = new byte[2 * codes.length];
    for (int i = 0; i < codes.length; i++) {
      planes[i] = (byte) (codes[i] >> 8);
      planes[codes.length + i] = (byte) codes[i];
    }
    return deflate(planes);
  }

  static String of(double[] numbers) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(numbers);
    return deflate(bytes.array());
  }

  private static String deflate(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(bytes);
      deflater.finish();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      byte[] chunk = new byte[1 << 16];
      while (!deflater.finished()) {
        packed.write(chunk, 0, deflater.deflate(chunk));
      }
      return Base64.getEncoder().encodeToString(packed.toByteArray());
    } finally {
      deflater.end();
    }
  }
}
