package org.perfusionlexicon.io.internal.nrrd;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Scanner;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Encoding;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Payload;
import org.perfusionlexicon.io.internal.raw.SampleType;

/** Finds and decodes the samples of a NRRD file, which follow its header or lie in another file. */
record NrrdData(Path file, Payload payload, Encoding encoding) {
  static NrrdData of(NrrdHeader header, long count, DecodedBytes decoded) throws IOException {
    Path file = dataFile(header);
    SampleType type = type(header);
    long start =
        afterLines(
            file,
            header.text("data file").isEmpty() ? header.length : 0,
            skip(header, "line skip", 0));
    long skip = skip(header, "byte skip", header.word("encoding").equals("raw") ? -1 : 0);
    long length = count * type.bytes();
    return switch (header.word("encoding")) {
      // A skip of -1 says that the samples end the file.
      case "raw" ->
          new NrrdData(
              file,
              Payload.plain(
                  file,
                  skip < 0 ? Math.max(start, Files.size(file) - length) : start + skip,
                  length),
              encoding(header, type));
      case "gzip", "gz" ->
          new NrrdData(
              file, Payload.inflated(file, start, skip, length, decoded), encoding(header, type));
      case "ascii", "text", "txt" ->
          new NrrdData(
              file,
              text(file, start + skip, count, decoded),
              new Encoding(SampleType.FLOAT64, ByteOrder.BIG_ENDIAN, 1, 0));
      case "bzip2", "bz2", "hex" ->
          throw new InputException(
              file.toString(),
              "its encoding, " + header.word("encoding") + ", is not read",
              "Save it as gzip or raw");
      default -> throw header.malformed("encoding");
    };
  }

  private static Path dataFile(NrrdHeader header) {
    String name = header.text("data file");
    if (name.startsWith("LIST") || name.matches(".*%\\d*d.* -?\\d+")) {
      throw new InputException(
          header.file.toString(),
          "its data lie in many files, which is not read",
          "Save it as one .nrrd file");
    }
    try {
      Path file = name.isEmpty() ? header.file : header.file.resolveSibling(name);
      if (!Files.isRegularFile(file)) {
        throw new InputException(
            header.file.toString(),
            "its data file " + Faults.quote(name) + " is missing",
            "Keep it beside the header");
      }
      return file;
    } catch (InvalidPathException e) {
      throw header.malformed("data file");
    }
  }

  private static long skip(NrrdHeader header, String field, int least) {
    long[] values = header.integers(field);
    if (values.length > 1
        || (values.length == 1 && (values[0] < least || values[0] > Limits.DECOMPRESSED_BYTES))) {
      throw header.malformed(field);
    }
    return values.length == 0 ? 0 : values[0];
  }

  private static long afterLines(Path file, long start, long lines) throws IOException {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
      stream.skipNBytes(start);
      long position = start;
      for (long left = lines; left > 0; position++) {
        int c = stream.read();
        if (c < 0) {
          throw new EOFException();
        }
        left -= c == '\n' ? 1 : 0;
      }
      return position;
    }
  }

  private static SampleType type(NrrdHeader header) {
    String name =
        header
            .word("type")
            .replaceFirst("_t$", "")
            .replaceFirst("^unsigned ", "u")
            .replaceFirst("^signed ", "")
            .replaceFirst(" int$", "")
            .replace(" ", "");
    return switch (name) {
      case "char", "int8" -> SampleType.INT8;
      case "uchar", "uint8" -> SampleType.UINT8;
      case "short", "int16" -> SampleType.INT16;
      case "ushort", "uint16" -> SampleType.UINT16;
      case "int", "int32" -> SampleType.INT32;
      case "uint", "uint32" -> SampleType.UINT32;
      case "longlong", "int64" -> SampleType.INT64;
      case "ulonglong", "uint64" -> SampleType.UINT64;
      case "float" -> SampleType.FLOAT32;
      case "double" -> SampleType.FLOAT64;
      default -> throw header.malformed("type");
    };
  }

  private static Encoding encoding(NrrdHeader header, SampleType type) {
    String endian = header.word("endian");
    if (type.bytes() > 1 && !endian.matches("big|little")) {
      throw header.malformed("endian");
    }
    return new Encoding(
        type, endian.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, 1, 0);
  }

  private static Payload text(Path file, long start, long count, DecodedBytes decoded)
      throws IOException {
    if (count > Files.size(file) - start) {
      throw new EOFException();
    }
    Payload payload = new Payload(decoded, decoded.size());
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    try (InputStream stream = Files.newInputStream(file);
        Scanner words = new Scanner(stream, StandardCharsets.ISO_8859_1).useDelimiter("[\\s,]+")) {
      stream.skipNBytes(start);
      for (long i = 0; i < count; i++) {
        if (!words.hasNext()) {
          throw new EOFException();
        }
        String word = words.next().toLowerCase(Locale.ROOT);
        double number = NrrdHeader.number(word.replaceFirst("inf(inity)?", "Infinity"));
        if (Double.isNaN(number) && !word.contains("nan")) {
          throw Faults.damaged(file, "its sample " + Faults.quote(word) + " is not a number");
        }
        if (!buffer.putDouble(number).hasRemaining() || i == count - 1) {
          decoded.write(decoded.size(), buffer.flip());
          buffer.clear();
        }
      }
    }
    return payload;
  }
}
