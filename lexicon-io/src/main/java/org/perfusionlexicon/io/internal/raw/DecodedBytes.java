package org.perfusionlexicon.io.internal.raw;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.support.ScratchStore;

/** Image data that had to be inflated or decoded, and so cannot be read from their own file. */
public record DecodedBytes(ScratchStore store) implements Bytes {
  private static final int CHUNK = 1 << 16;

  /** The number of bytes held. */
  public long size() {
    return store.size();
  }

  /** Appends so many bytes of a stream, and gives their position. */
  public long append(InputStream stream, long count) throws IOException {
    long start = size();
    byte[] chunk = new byte[(int) Math.min(CHUNK, count)];
    for (long left = count; left > 0; left -= CHUNK) {
      int length = (int) Math.min(CHUNK, left);
      if (stream.readNBytes(chunk, 0, length) < length) {
        throw new EOFException();
      }
      write(size(), ByteBuffer.wrap(chunk, 0, length));
    }
    return start;
  }

  /** Writes what remains of the source. */
  public void write(long position, ByteBuffer source) {
    long end = position + source.remaining();
    if (end > Limits.DECOMPRESSED_BYTES) {
      throw new InputException(
          "the image data",
          "they are over the limit of " + (Limits.DECOMPRESSED_BYTES >> 30) + " GiB",
          "Crop the image or split the series");
    }
    store.write(position, source);
  }

  @Override
  public Reader open() {
    return store::read;
  }

  @Override
  public String toString() {
    return "a temporary file";
  }
}
