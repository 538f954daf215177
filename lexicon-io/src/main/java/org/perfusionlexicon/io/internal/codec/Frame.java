package org.perfusionlexicon.io.internal.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** One decoded grey-scale frame: its samples row by row, little endian, of 1, 2 or 4 bytes each. */
public final class Frame {
  final int columns;
  final int rows;
  final int sampleBytes;
  final ByteBuffer samples;

  /** An empty frame, of the size that the DICOM header states. */
  public Frame(int columns, int rows, int sampleBytes) {
    this.columns = columns;
    this.rows = rows;
    this.sampleBytes = sampleBytes;
    samples = ByteBuffer.allocate(columns * rows * sampleBytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public ByteBuffer samples() {
    return samples;
  }

  /** Refuses a stream that describes another frame than the DICOM header does. */
  void requireShape(int width, int height, int components, int bits) throws CodecException {
    if (width != columns || height != rows || components != 1 || bits > 8 * sampleBytes) {
      throw new CodecException(
          String.format(
              Locale.ROOT,
              "they are %d x %d x %d samples of %d bits, but the header says %d x %d of %d",
              width,
              height,
              components,
              bits,
              columns,
              rows,
              8 * sampleBytes));
    }
  }

  /** Stores one row, whose first sample is at an index of the array. */
  void putRow(int row, int[] values, int first) {
    for (int x = 0; x < columns; x++) {
      int at = (row * columns + x) * sampleBytes;
      int value = values[first + x];
      switch (sampleBytes) {
        case 1 -> samples.put(at, (byte) value);
        case 2 -> samples.putShort(at, (short) value);
        default -> samples.putInt(at, value);
      }
    }
  }
}
