package org.perfusionlexicon.io.internal.dicom;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.perfusionlexicon.io.internal.raw.Limits;

/** The bytes of a DICOM file as element headers and values, in the encoding now in force. */
final class ElementStream implements Closeable {
  static final long UNDEFINED = 0xffffffffL;
  static final int ITEM = 0xfffee000;
  static final int DELIMITER_GROUP = 0xfffe;
  // The forms whose length takes 16 bits; every other, future ones included, takes 32.
  private static final Set<String> SHORT_FORMS =
      Set.of(
          "AE", "AS", "AT", "CS", "DA", "DS", "DT", "FD", "FL", "IS", "LO", "LT", "PN", "SH", "SL",
          "SS", "ST", "TM", "UI", "UL", "US");

  /** An element's header. The form is empty where the file does not state it. */
  record Element(int code, String form, long length) {}

  ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  boolean explicit = true;

  private final Inflater inflater = new Inflater(true);
  private final boolean hasChecksum;
  private InputStream stream;
  private long position;
  private long capacity;

  ElementStream(Source source) throws IOException {
    Source.Opened opened = source.open();
    stream = opened.stream();
    capacity = opened.capacity();
    hasChecksum = opened.hasChecksum();
  }

  /** Reads on to the end of a packed file, where its checksum is tested. */
  void verify() throws IOException {
    byte[] rest = new byte[1 << 13];
    for (int count = 0; hasChecksum && count >= 0; count = stream.read(rest)) {
      require(count);
      position += count;
    }
  }

  /** From here on, the file is a bare deflate stream. */
  void inflate() {
    stream = new BufferedInputStream(new InflaterInputStream(stream, inflater));
    capacity = Limits.inflated(capacity);
  }

  long position() {
    return position;
  }

  /** Fails unless the file is large enough to hold so many more bytes. */
  void require(long count) throws EOFException {
    if (count > capacity - position) {
      throw new EOFException();
    }
  }

  byte[] peek(int count) throws IOException {
    stream.mark(count);
    byte[] bytes = stream.readNBytes(count);
    stream.reset();
    return bytes;
  }

  ByteBuffer take(int count) throws IOException {
    require(count);
    byte[] bytes = stream.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  void skip(long count) throws IOException {
    require(count);
    stream.skipNBytes(count);
    position += count;
  }

  Element next() throws IOException {
    ByteBuffer head = take(8);
    int code = head.getShort(0) << 16 | (head.getShort(2) & 0xffff);
    if (!explicit || code >>> 16 == DELIMITER_GROUP) {
      return new Element(code, "", Integer.toUnsignedLong(head.getInt(4)));
    }
    String form = StandardCharsets.ISO_8859_1.decode(head.slice(4, 2)).toString();
    return new Element(
        code,
        form,
        SHORT_FORMS.contains(form)
            ? head.getShort(6) & 0xffff
            : Integer.toUnsignedLong(take(4).getInt()));
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    stream.close();
  }
}
