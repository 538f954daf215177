package org.perfusionlexicon.io.internal.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * DICOM's run-length encoding (PS3.5, annex G). Each byte of a sample, the most significant first,
 * has a segment of its own.
 */
final class RunLength {
  private static final int HEADER_BYTES = 64;
  private static final int NO_OPERATION = -128;

  private RunLength() {}

  static void decode(byte[] stream, Frame frame) throws CodecException {
    if (stream.length < HEADER_BYTES) {
      throw CodecException.cutShort();
    }
    ByteBuffer header = ByteBuffer.wrap(stream).order(ByteOrder.LITTLE_ENDIAN);
    int segments = header.getInt(0);
    if (segments != frame.sampleBytes) {
      throw new CodecException(
          "they have " + segments + " segments for samples of " + frame.sampleBytes + " bytes");
    }
    for (int i = 0; i < segments; i++) {
      int start = header.getInt(4 + 4 * i);
      int end = i + 1 < segments ? header.getInt(8 + 4 * i) : stream.length;
      if (start < HEADER_BYTES || start > end || end > stream.length) {
        throw new CodecException("a segment lies outside the stream");
      }
      unpack(ByteBuffer.wrap(stream, start, end - start), frame, segments - 1 - i);
    }
  }

  private static void unpack(ByteBuffer segment, Frame frame, int byteOfSample)
      throws CodecException {
    int at = byteOfSample;
    while (at < frame.samples.limit()) {
      int control = next(segment);
      if (control == NO_OPERATION) {
        continue;
      }
      byte repeated = control < 0 ? next(segment) : 0;
      // Some encoders pad a segment to an even length inside its last run.
      for (int n = Math.abs(control); n >= 0 && at < frame.samples.limit(); n--) {
        frame.samples.put(at, control < 0 ? repeated : next(segment));
        at += frame.sampleBytes;
      }
    }
  }

  private static byte next(ByteBuffer segment) throws CodecException {
    if (!segment.hasRemaining()) {
      throw CodecException.cutShort();
    }
    return segment.get();
  }
}
