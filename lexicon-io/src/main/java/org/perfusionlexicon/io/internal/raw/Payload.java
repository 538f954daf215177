package org.perfusionlexicon.io.internal.raw;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.perfusionlexicon.api.InputException;

/**
 * Where a file's samples can be read: in the file itself or, once inflated, among the decoded
 * bytes.
 */
public record Payload(Bytes bytes, long offset) {
  /** Samples stored plainly. */
  public static Payload plain(Path file, long offset, long length) throws IOException {
    long size = Files.size(file);
    if (offset > size - length) {
      throw Faults.damaged(
          file,
          "its header promises "
              + length
              + " bytes of data, but it holds "
              + Math.max(0, size - offset));
    }
    return new Payload(new Bytes.OfFile(file), offset);
  }

  /**
   * Samples in a gzip stream.
   *
   * @param start where the stream starts in the file
   * @param offset where the samples start in the inflated stream
   */
  public static Payload inflated(
      Path file, long start, long offset, long length, DecodedBytes decoded) throws IOException {
    long size = Files.size(file);
    if (offset > size * Limits.DEFLATE_RATIO - length) {
      throw Faults.damaged(
          file,
          "its header promises "
              + length
              + " bytes of data, more than "
              + size
              + " compressed bytes can hold");
    }
    if (length > Limits.DECOMPRESSED_BYTES) {
      throw new InputException(
          file.toString(),
          "it would decompress to "
              + (length >> 30)
              + " GiB, over the limit of "
              + (Limits.DECOMPRESSED_BYTES >> 30),
          "Decompress it first");
    }
    try (InputStream raw = Files.newInputStream(file)) {
      raw.skipNBytes(start);
      try (InputStream stream = new GZIPInputStream(raw, 1 << 16)) {
        stream.skipNBytes(offset);
        long position = decoded.append(stream, length);
        // The checksum is tested only when the stream's end is reached.
        long unused = stream.skip(Limits.HEADER_BYTES);
        return new Payload(decoded, position);
      }
    }
  }

  /** Whether the file starts as gzip does, whatever its name. */
  public static boolean isGzip(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return stream.read() == 0x1f && stream.read() == 0x8b;
    }
  }

  /** Up to so many of a file's first bytes, inflated if need be. */
  public static byte[] head(Path file, int count) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream stream = isGzip(file) ? new GZIPInputStream(raw) : raw) {
      return stream.readNBytes(count);
    }
  }
}
