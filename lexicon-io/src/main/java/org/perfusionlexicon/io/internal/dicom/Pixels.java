package org.perfusionlexicon.io.internal.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.codec.Frame;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Encoding;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;
import org.perfusionlexicon.io.internal.raw.Payload;
import org.perfusionlexicon.io.internal.raw.SampleType;
import org.perfusionlexicon.io.internal.raw.Voxels;

/** How a file stores its pixels: frames of tiles, where only a mosaic has more than one tile. */
final class Pixels {
  final int frames;
  final int tiles;

  /** The number of tiles along a frame's rows, and along its columns. */
  final int across;

  private final int down;
  final int width;
  final int height;
  private final DicomFile file;
  private final SampleType type;
  private final Optional<Compression> compression;

  Pixels(DicomFile file) {
    if (file.damage != null) {
      throw file.damage;
    }
    this.file = file;
    Attributes attributes = file.attributes;
    ElementStream.Element data = Objects.requireNonNull(file.pixels);
    String syntax = attributes.text(Tag.TRANSFER_SYNTAX);
    compression = Compression.of(file);
    if (attributes.number(Tag.SAMPLES_PER_PIXEL, 1) != 1) {
      throw new InputException(
          file.toString(), "it is a colour image", "Export the scanner's grey-scale images");
    }
    type = type(data, syntax.endsWith(".2.2"));
    int columns = (int) attributes.number(Tag.COLUMNS, 0);
    int rows = (int) attributes.number(Tag.ROWS, 0);
    frames = (int) attributes.number(Tag.NUMBER_OF_FRAMES, 1);
    Limits.checkShape(file, columns, rows, 1, frames);
    long promised = (long) columns * rows * type.bytes() * frames;
    if (compression.isEmpty() && promised > data.length()) {
      throw Faults.damaged(
          file,
          "its header promises " + promised + " bytes of pixels, but it holds " + data.length());
    }
    int limit = compression.isEmpty() ? Limits.FRAME_BYTES : Limits.COMPRESSED_FRAME_BYTES;
    if (promised / frames > limit) {
      throw unsupported("it has frames of over " + (limit >> 20) + " MiB");
    }
    if (frames != Math.max(1, file.frames.size())) {
      throw unsupported("it has " + frames + " frames but describes " + file.frames.size());
    }
    String marks = attributes.text(Tag.IMAGE_TYPE);
    // Siemens' mosaic is a square of tiles; United Imaging's has no more rows than it needs.
    boolean square = marks.contains("MOSAIC");
    boolean listed = !file.tiles.isEmpty() || marks.contains("VFRAME");
    tiles =
        square
            ? (int) attributes.number(Tag.SIEMENS_MOSAIC_COUNT, 0)
            : listed ? (int) attributes.number(Tag.UIH_MOSAIC_COUNT, file.tiles.size()) : 1;
    across = Math.max(1, (int) Math.ceil(Math.sqrt(tiles)));
    down = square ? across : (int) Math.ceil((double) tiles / across);
    if (tiles < 1
        || (long) tiles * frames > Limits.FRAMES
        || (listed && tiles != file.tiles.size())
        || columns % across != 0
        || rows % down != 0) {
      throw unsupported("it is a mosaic whose number of slices is lost or does not fit its size");
    }
    width = columns / across;
    height = rows / down;
  }

  /** Whether this is a mosaic that does not say which way its slices run. */
  boolean hasUnknownDirection() {
    return tiles > 1 && file.tiles.isEmpty() && file.mosaicNormal.length != 3;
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

  private InputException unsupported(String cause) {
    return new InputException(
        file.toString(),
        cause + ", which is not read",
        "Convert the folder to NIfTI with dcm2niix, and give that");
  }

  /** Copies this file's slices, among those given, to the decoded bytes. */
  Map<Slice, Voxels.Plane> copy(List<Slice> wanted, DecodedBytes decoded) {
    Map<Slice, Voxels.Plane> planes = new HashMap<>();
    int rowBytes = width * type.bytes();
    try (ElementStream stream = file.openPixels()) {
      if (compression.isPresent()) {
        compression.get().begin(stream);
      }
      int next = 0;
      ByteBuffer frame = ByteBuffer.allocate(0);
      for (Slice slice :
          wanted.stream().sorted(Comparator.comparingInt(slice -> slice.frame)).toList()) {
        if (slice.frame >= next) {
          frame = readFrame(stream, next, slice.frame);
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
                new Payload(decoded, decoded.size()), encoding(slice.attributes, frame.order())));
        decoded.write(decoded.size(), tile.flip());
      }
      stream.verify();
      return planes;
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  /** Reads a frame from a stream that stands before another, earlier one. */
  private ByteBuffer readFrame(ElementStream stream, int next, int wanted) throws IOException {
    if (compression.isEmpty()) {
      int frameBytes = width * across * height * down * type.bytes();
      stream.skip((long) (wanted - next) * frameBytes);
      return stream.take(frameBytes);
    }
    byte[] coded = {};
    for (int frame = next; frame <= wanted; frame++) {
      coded = compression.get().next(stream, frame == frames - 1);
    }
    return compression.get().decode(coded, new Frame(width * across, height * down, type.bytes()));
  }

  /** The bits beyond those stored may hold an overlay, or lack the sign. */
  private void clearUnusedBits(ByteBuffer frame) {
    int stored = (int) file.attributes.number(Tag.BITS_STORED, 16);
    int high = (int) file.attributes.number(Tag.HIGH_BIT, stored - 1);
    if (type.bytes() != 2 || stored < 1 || stored >= 16 || high < stored - 1 || high > 15) {
      return;
    }
    // Lossy compression may overshoot the stored range, and clearing would turn white to black.
    if (type == SampleType.UINT16 && compression.isPresent() && Compression.isLossy(file)) {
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

  static boolean hasPhilipsScale(Attributes attributes) {
    return attributes.number(Tag.PHILIPS_SCALE_SLOPE) > 0 && !hasUnit(attributes);
  }

  /** Whether this is a Philips image that has only its display scale. */
  static boolean lacksPhilipsScale(Attributes attributes) {
    return attributes.text(Tag.MANUFACTURER).matches("(?is)philips.*")
        && attributes.text(Tag.MODALITY).matches("|MR")
        && !hasPhilipsScale(attributes)
        && !hasUnit(attributes);
  }

  /** A map whose displayed values have a unit is already on its true scale. */
  private static boolean hasUnit(Attributes attributes) {
    return attributes.text(Tag.RESCALE_TYPE).matches("(?i)ms|milliseconds|s|hz|%");
  }
}
