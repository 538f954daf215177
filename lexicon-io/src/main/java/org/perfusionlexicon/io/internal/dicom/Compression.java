package org.perfusionlexicon.io.internal.dicom;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.codec.Codec;
import org.perfusionlexicon.io.internal.codec.CodecException;
import org.perfusionlexicon.io.internal.codec.Frame;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;

/** How a file's frames are compressed, and how they lie in its fragments (PS3.5, annex A.4). */
final class Compression {
  private static final String PREFIX = "1.2.840.10008.1.2.";
  private static final int ITEM_HEAD = 8;

  private final DicomFile file;
  private final Codec codec;

  private Compression(DicomFile file, Codec codec) {
    this.file = file;
    this.codec = codec;
  }

  /** The compression of a file; empty if its pixels are plain. One that we lack is refused. */
  static Optional<Compression> of(DicomFile file) {
    boolean encapsulated = Objects.requireNonNull(file.pixels).length() == ElementStream.UNDEFINED;
    String syntax = syntax(file);
    if (!encapsulated && syntax.matches("|1\\.2\\.840\\.10008\\.1\\.2|1|2|1\\.99")) {
      return Optional.empty();
    }
    boolean deep = file.attributes.number(Tag.BITS_STORED) > 8;
    Codec codec =
        switch (syntax) {
          case "4.50", "4.51" -> {
            if (deep) {
              throw unread(file, "lossy JPEG of over 8 bits");
            }
            yield Codec.JPEG;
          }
          case "4.57", "4.70" -> Codec.JPEG;
          case "4.80", "4.81" -> Codec.JPEG_LS;
          case "4.90", "4.91" -> Codec.JPEG_2000;
          case "5" -> Codec.RLE;
          case "4.92", "4.93" -> throw unread(file, "multi-component JPEG 2000");
          case "4.110", "4.111", "4.112" -> throw unread(file, "JPEG XL");
          case "4.201", "4.202", "4.203" -> throw unread(file, "High-Throughput JPEG 2000");
          default -> throw unread(file, "transfer syntax " + Faults.quote(syntax));
        };
    if (!encapsulated) {
      throw Faults.damaged(file, "its header names " + codec + ", but its pixels are plain");
    }
    return Optional.of(new Compression(file, codec));
  }

  /** Whether the pixels may have lost detail, in this file or in one that it was made from. */
  static boolean isLossy(DicomFile file) {
    String stated = file.attributes.text(Tag.LOSSY_COMPRESSION);
    return stated.equals("01") || syntax(file).matches("4\\.(50|51|81|91)");
  }

  private static String syntax(DicomFile file) {
    return file.attributes.text(Tag.TRANSFER_SYNTAX).replace(PREFIX, "");
  }

  private static InputException unread(DicomFile file, String name) {
    return new InputException(
        file.toString(),
        "its pixels are compressed as " + name + ", which is not read",
        "Export the series uncompressed, or unpack each file with gdcmconv --raw, which keeps the"
            + " times");
  }

  /** Passes over the table of the frames' offsets, which is often empty. */
  void begin(ElementStream stream) throws IOException {
    stream.skip(fragmentLength(stream));
  }

  /** Reads the next frame's stream. A frame may be cut into any number of fragments. */
  byte[] next(ElementStream stream, boolean isLast) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    boolean more = true;
    while (more) {
      long length = fragmentLength(stream);
      if (frame.size() + length > 2L * Limits.COMPRESSED_FRAME_BYTES) {
        throw Faults.damaged(file, "a compressed frame is far longer than its pixels can need");
      }
      frame.write(stream.take((int) length).array());
      ByteBuffer ahead = ByteBuffer.wrap(stream.peek(ITEM_HEAD + 4));
      more =
          ahead.limit() >= ITEM_HEAD
              && ahead.getInt(0) == 0xfeff00e0
              && (isLast
                  || ahead.limit() < ITEM_HEAD + 4
                  || !codec.startsFrame(ahead.getInt(ITEM_HEAD)));
    }
    return frame.toByteArray();
  }

  private long fragmentLength(ElementStream stream) throws IOException {
    ElementStream.Element item = stream.next();
    if (item.code() != ElementStream.ITEM) {
      throw Faults.damaged(file, "it holds fewer compressed frames than its header counts");
    }
    return item.length();
  }

  ByteBuffer decode(byte[] stream, Frame frame) {
    try {
      codec.decode(stream, frame);
      return frame.samples();
    } catch (CodecException e) {
      throw new InputException(
          file
              + ": its "
              + codec
              + " pixels cannot be decoded ("
              + e.getMessage()
              + "). The file may be damaged: copy it again, or export the series uncompressed.",
          e);
    }
  }
}
