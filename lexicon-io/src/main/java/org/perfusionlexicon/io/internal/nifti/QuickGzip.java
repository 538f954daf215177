package org.perfusionlexicon.io.internal.nifti;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * Gzip that stores noise as it is. Deflating fitted values saves a tenth of their size and takes a
 * good part of the time that fitting them did, so only chunks made mostly of runs are deflated.
 */
final class QuickGzip extends GZIPOutputStream {
  private static final int PROBES = 100;

  private final boolean thorough;

  QuickGzip(OutputStream stream, boolean thorough) throws IOException {
    super(stream, 1 << 16);
    this.thorough = thorough;
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    def.setLevel(
        thorough || isMostlyRuns(ByteBuffer.wrap(bytes, offset, length).slice())
            ? Deflater.BEST_SPEED
            : Deflater.NO_COMPRESSION);
    // The new level must be in force before the deflater sees the chunk.
    def.setInput(bytes, offset, 0);
    deflate();
    super.write(bytes, offset, length);
  }

  private static boolean isMostlyRuns(ByteBuffer chunk) {
    int balance = 0;
    // An odd step, so that it does not keep to one column of the image.
    int step = Integer.BYTES * (chunk.limit() / Integer.BYTES / PROBES | 1);
    for (int at = 0; at + 2 * Integer.BYTES <= chunk.limit(); at += step) {
      balance += chunk.getInt(at) == chunk.getInt(at + Integer.BYTES) ? 1 : -1;
    }
    return balance > 0;
  }
}
