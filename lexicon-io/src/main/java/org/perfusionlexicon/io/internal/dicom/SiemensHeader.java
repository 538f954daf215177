package org.perfusionlexicon.io.internal.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Siemens' private image header in its second ("SV10") layout, which is always little endian. */
final class SiemensHeader {
  private static final int NAME_BYTES = 64;
  private static final int ITEM_COUNT_AT = 76;
  private static final int ENTRY_BYTES = 84;
  private static final int HEAD_BYTES = 16;
  private static final Pattern COUNT = Pattern.compile("[\\w.]+\\s*=\\s*(\\d{1,4})");

  private SiemensHeader() {}

  /** The numbers of an entry; none if it is absent or the header is broken. */
  static double[] numbers(ByteBuffer header, String name) {
    header.order(ByteOrder.LITTLE_ENDIAN);
    if (header.limit() < HEAD_BYTES || !text(header, 0, 4).equals("SV10")) {
      return new double[0];
    }
    int at = HEAD_BYTES;
    while (at <= header.limit() - ENTRY_BYTES) {
      boolean wanted = text(header, at, NAME_BYTES).equals(name);
      int items = header.getInt(at + ITEM_COUNT_AT);
      at += ENTRY_BYTES;
      DoubleStream.Builder numbers = DoubleStream.builder();
      for (int i = 0; i < items; i++) {
        int length = at <= header.limit() - HEAD_BYTES ? header.getInt(at + 4) : -1;
        at += HEAD_BYTES;
        if (length < 0 || length > header.limit() - at) {
          return new double[0];
        }
        if (wanted) {
          numbers.add(Attributes.decimal(text(header, at, length)));
        }
        at += (length + 3) & ~3;
      }
      if (wanted) {
        return numbers.build().filter(Double::isFinite).toArray();
      }
    }
    return new double[0];
  }

  /** In how many groups the slices are acquired, by the protocol's text; NaN if it does not say. */
  static double concatenations(ByteBuffer protocol) {
    byte[] bytes = new byte[protocol.remaining()];
    protocol.get(bytes);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    int at = text.indexOf("sSliceArray.lConc");
    Matcher count = COUNT.matcher(text);
    return at >= 0 && count.region(at, text.length()).lookingAt()
        ? Integer.parseInt(count.group(1))
        : Double.NaN;
  }

  private static String text(ByteBuffer header, int at, int most) {
    int length = 0;
    while (length < most && header.get(at + length) != 0) {
      length++;
    }
    return Attributes.text(header.slice(at, length));
  }
}
