package org.perfusionlexicon.cli.internal.demo;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One classic MR image in explicit little-endian DICOM, with only the attributes that are added.
 */
final class DicomSlice {
  private static final String MR_IMAGE = "1.2.840.10008.5.1.4.1.1.4";
  private static final String EXPLICIT_LITTLE_ENDIAN = "1.2.840.10008.1.2.1";
  private static final int PREAMBLE = 128;

  private final SortedMap<Integer, byte[]> elements = new TreeMap<>();

  /** Takes the image's unique identifier. */
  DicomSlice(String uid) {
    bytes(0x0002_0001, "OB", new byte[] {0, 1});
    text(0x0002_0002, "UI", MR_IMAGE)
        .text(0x0002_0003, "UI", uid)
        .text(0x0002_0010, "UI", EXPLICIT_LITTLE_ENDIAN);
    int metaLength = elements.values().stream().mapToInt(element -> element.length).sum();
    bytes(0x0002_0000, "UL", buffer(4).putInt(metaLength).array());
    text(0x0008_0016, "UI", MR_IMAGE).text(0x0008_0018, "UI", uid);
  }

  /** Adds an attribute whose values are written as text. */
  DicomSlice text(int tag, String type, Object... values) {
    String text = Arrays.stream(values).map(String::valueOf).collect(Collectors.joining("\\"));
    String padding = text.length() % 2 == 0 ? "" : type.equals("UI") ? "\0" : " ";
    return bytes(tag, type, (text + padding).getBytes(StandardCharsets.US_ASCII));
  }

  /** Adds a square image of unsigned 16-bit pixels, row after row. */
  DicomSlice pixels(int size, short[] values) {
    text(0x0028_0004, "CS", "MONOCHROME2");
    // These are the samples a pixel, the rows, the columns, three counts of bits, and the sign.
    Map.of(0x0002, 1, 0x0010, size, 0x0011, size, 0x0100, 16, 0x0101, 16, 0x0102, 15, 0x0103, 0)
        .forEach(
            (element, number) ->
                bytes(
                    0x0028_0000 + element, "US", buffer(2).putShort(number.shortValue()).array()));
    ByteBuffer data = ByteBuffer.allocate(2 * values.length);
    data.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().put(values);
    return bytes(0x7FE0_0010, "OW", data.array());
  }

  private DicomSlice bytes(int tag, String type, byte[] value) {
    boolean longForm = type.startsWith("O");
    ByteBuffer element = ByteBuffer.allocate((longForm ? 12 : 8) + value.length);
    element
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) (tag >>> 16))
        .putShort((short) tag)
        .put(type.getBytes(StandardCharsets.US_ASCII));
    if (longForm) {
      element.putShort((short) 0).putInt(value.length);
    } else {
      element.putShort((short) value.length);
    }
    element.put(value);
    elements.put(tag, element.array());
    return this;
  }

  private static ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  void write(Path file) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    content.writeBytes(new byte[PREAMBLE]);
    content.writeBytes("DICM".getBytes(StandardCharsets.US_ASCII));
    elements.values().forEach(content::writeBytes);
    Files.write(file, content.toByteArray());
  }
}
