package org.perfusionlexicon.io.internal.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Encoding;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Payload;
import org.perfusionlexicon.io.internal.raw.SampleType;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** How a file stores its pixels: frames of tiles, where only a mosaic has more than one tile. */
final class Pixels {
  private static final Pattern PLAIN =
      Pattern.compile("|1\\.2\\.840\\.10008\\.1\\.2(\\.1|\\.2|\\.1\\.99)?");

  final int frames;
  final int tiles;

  /** The number of tiles along each side of a frame. */
  final int across;

  final int width;
  final int height;
  private final DicomFile file;
  private final SampleType type;

  Pixels(DicomFile file) {
    this.file = file;
    Attributes attributes = file.attributes;
    ElementStream.Element data = Objects.requireNonNull(file.pixels);
    String syntax = attributes.text(Tag.TRANSFER_SYNTAX);
    if (!PLAIN.matcher(syntax).matches() || data.length() == ElementStream.UNDEFINED) {
      throw unsupported("its pixels are compressed as " + compression(syntax));
    }
    if (attributes.number(Tag.SAMPLES_PER_PIXEL, 1) != 1) {
      throw new InputException(
          file.path.toString(), "it is a colour image", "Export the scanner's grey-scale images");
    }
    type = type(data, syntax.endsWith(".2.2"));
    int columns = (int) attributes.number(Tag.COLUMNS, 0);
    int rows = (int) attributes.number(Tag.ROWS, 0);
    frames = (int) attributes.number(Tag.NUMBER_OF_FRAMES, 1);
    Limits.checkShape(file.path, columns, rows, 1, frames);
    long promised = (long) columns * rows * type.bytes() * frames;
    if (promised > data.length() || promised / frames > Limits.HEADER_BYTES * 8L) {
      throw Faults.damaged(
          file.path,
          "its header promises " + promised + " bytes of pixels, but it holds " + data.length());
    }
    if (frames != Math.max(1, file.frames.size())) {
      throw unsupported("it has " + frames + " frames but describes " + file.frames.size());
    }
    boolean mosaic = attributes.text(Tag.IMAGE_TYPE).contains("MOSAIC");
    tiles = mosaic ? (int) attributes.number(Tag.SIEMENS_MOSAIC_COUNT, 0) : 1;
    across = (int) Math.ceil(Math.sqrt(tiles));
    if (tiles < 1
        || (long) tiles * frames > Limits.FRAMES
        || columns % across != 0
        || rows % across != 0) {
      throw unsupported("it is a mosaic whose number of slices is lost or does not fit its size");
    }
    width = columns / across;
    height = rows / across;
  }

  private SampleType type(ElementStream.Element data, boolean bigEndian) {
    int bits = (int) file.attributes.number(Tag.BITS_ALLOCATED, 0);
    boolean signed = file.attributes.number(Tag.PIXEL_REPRESENTATION) == 1;
    if (data.code() == Tag.FLOAT_PIXEL_DATA.code) {
      return SampleType.FLOAT32;
    }
    // Programs disagree on how such samples lie within swapped 16-bit words.
    if (bigEndian && bits != 16 && data.form().equals("OW")) {
      throw unsupported("it has " + bits + "-bit pixels in big-endian words");
    }
    return switch (bits) {
      case 8 -> signed ? SampleType.INT8 : SampleType.UINT8;
      case 16 -> signed ? SampleType.INT16 : SampleType.UINT16;
      case 32 -> signed ? SampleType.INT32 : SampleType.UINT32;
      default -> throw unsupported("it has " + bits + "-bit pixels");
    };
  }

  private static String compression(String syntax) {
    return switch (syntax.replace("1.2.840.10008.1.2.", "")) {
      case "4.50", "4.51" -> "lossy JPEG";
      case "4.57", "4.70" -> "lossless JPEG";
      case "4.80", "4.81" -> "JPEG-LS";
      case "4.90", "4.91", "4.92", "4.93" -> "JPEG 2000";
      case "4.110", "4.111", "4.112" -> "JPEG XL";
      case "4.201", "4.202", "4.203" -> "High-Throughput JPEG 2000";
      case "5" -> "RLE";
      default -> "transfer syntax " + Faults.quote(syntax);
    };
  }

  private InputException unsupported(String cause) {
    return new InputException(
        file.path.toString(),
        cause + ", which is not read",
        "Convert the folder to NIfTI with dcm2niix, and give that");
  }

  /** Copies this file's slices, among those given, to the decoded bytes. */
  Map<Slice, Voxels.Plane> copy(List<Slice> wanted, DecodedBytes decoded) {
    Map<Slice, Voxels.Plane> planes = new HashMap<>();
    int rowBytes = width * type.bytes();
    int frameBytes = rowBytes * height * across * across;
    try (ElementStream stream = file.openPixels()) {
      int next = 0;
      ByteBuffer frame = ByteBuffer.allocate(0);
      for (Slice slice :
          wanted.stream().sorted(Comparator.comparingInt(slice -> slice.frame)).toList()) {
        if (slice.frame >= next) {
          stream.skip((long) (slice.frame - next) * frameBytes);
          frame = stream.take(frameBytes);
          clearUnusedBits(frame);
          next = slice.frame + 1;
        }
        ByteBuffer tile = ByteBuffer.allocate(rowBytes * height);
        for (int y = 0; y < height; y++) {
          tile.put(
              frame.slice(
                  ((slice.tile / across * height + y) * across + slice.tile % across) * rowBytes,
                  rowBytes));
        }
        planes.put(
            slice,
            new Voxels.Plane(
                new Payload(decoded, decoded.size()), encoding(slice.attributes, stream.order)));
        decoded.write(decoded.size(), tile.flip());
      }
      return planes;
    } catch (IOException e) {
      throw Faults.unreadable(file.path, e);
    }
  }

  /** The bits beyond those stored may hold an overlay, or lack the sign. */
  private void clearUnusedBits(ByteBuffer frame) {
    int stored = (int) file.attributes.number(Tag.BITS_STORED, 16);
    int high = (int) file.attributes.number(Tag.HIGH_BIT, stored - 1);
    if (type.bytes() != 2 || stored < 1 || stored >= 16 || high < stored - 1 || high > 15) {
      return;
    }
    for (int at = 0; at < frame.limit(); at += 2) {
      int bits = frame.getShort(at) << (31 - high);
      frame.putShort(
          at, (short) (type == SampleType.INT16 ? bits >> (32 - stored) : bits >>> (32 - stored)));
    }
  }

  /** Philips scales each series for display; its private slope undoes that. */
  private Encoding encoding(Attributes attributes, ByteOrder order) {
    double slope =
        attributes.number(Tag.RESCALE_SLOPE, 0) == 0 ? 1 : attributes.number(Tag.RESCALE_SLOPE);
    double divisor =
        hasPhilipsScale(attributes) ? slope * attributes.number(Tag.PHILIPS_SCALE_SLOPE) : 1;
    return new Encoding(
        type, order, slope / divisor, attributes.number(Tag.RESCALE_INTERCEPT, 0) / divisor);
  }

  /** A map whose displayed values have a unit is already on its true scale. */
  static boolean hasPhilipsScale(Attributes attributes) {
    return attributes.number(Tag.PHILIPS_SCALE_SLOPE) > 0
        && !attributes.text(Tag.RESCALE_TYPE).matches("(?i)ms|milliseconds|s|hz|%");
  }
}
