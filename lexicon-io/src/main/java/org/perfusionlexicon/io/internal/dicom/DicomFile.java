package org.perfusionlexicon.io.internal.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.io.internal.dicom.ElementStream.Element;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Limits;

/**
 * One file's attributes, parsed up to its pixels. An enhanced file's functional groups are
 * flattened: the shared ones into the file's attributes, the others into each frame's.
 */
final class DicomFile {
  private static final int PREAMBLE = 132;
  private static final int ITEM_END = 0xfffee00d;
  private static final int SEQUENCE_END = 0xfffee0dd;
  private static final int LONGEST_VALUE = 1 << 20;
  private static final String IMPLICIT = "1.2.840.10008.1.2";

  /** Which of an item's attributes are kept. Philips repeats public ones, altered, in its own. */
  private enum Keep {
    ALL,
    PRIVATE,
    NONE
  }

  final Source source;
  final Attributes attributes = new Attributes(null);
  final List<Attributes> frames = new ArrayList<>();

  /** What United Imaging records of each slice of a mosaic. */
  final List<Attributes> tiles = new ArrayList<>();

  /** Why the file could not be parsed to its end, if it could not. */
  @Nullable InputException damage;

  /** The header of the pixel data, if the file has any. */
  @Nullable Element pixels;

  /** The direction in which a mosaic's slices follow one another; empty if it is not stated. */
  double[] mosaicNormal = {};

  private long pixelPosition;

  private DicomFile(Source source) {
    this.source = source;
  }

  /** Whether a file starts with DICOM's mark or, as old ones do, with an early element. */
  static boolean recognises(byte[] head) {
    return hasPreamble(head)
        || (head.length >= PREAMBLE
            && (head[0] == 2 || head[0] == 8)
            && head[1] == 0
            && head[2] >= 0
            && head[2] <= 0x18
            && head[3] == 0
            && (statesForm(head) || (head[4] > 0 && head[5] == 0 && head[6] == 0 && head[7] == 0)));
  }

  /** Parses as much as can be, since damage matters only in a series that is used. */
  static DicomFile parse(Source source) {
    DicomFile file = new DicomFile(source);
    try (ElementStream stream = new ElementStream(source)) {
      file.readMeta(stream);
      file.readItem(stream, ElementStream.UNDEFINED, file.attributes, Keep.ALL, 0);
    } catch (IOException e) {
      file.damage = Faults.unreadable(source, e);
    } catch (InputException e) {
      file.damage = e;
    }
    return file;
  }

  @Override
  public String toString() {
    return source.toString();
  }

  /** Opens the file at its first pixel. */
  ElementStream openPixels() throws IOException {
    ElementStream stream = new ElementStream(source);
    try {
      new DicomFile(source).readMeta(stream);
      stream.skip(pixelPosition - stream.position());
      return stream;
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }

  private static boolean hasPreamble(byte[] head) {
    return head.length >= PREAMBLE
        && new String(head, PREAMBLE - 4, 4, StandardCharsets.ISO_8859_1).equals("DICM");
  }

  private static boolean statesForm(byte[] element) {
    return element.length > 5
        && element[4] >= 'A'
        && element[4] <= 'Z'
        && element[5] >= 'A'
        && element[5] <= 'Z';
  }

  private void readMeta(ElementStream stream) throws IOException {
    if (hasPreamble(stream.peek(PREAMBLE))) {
      stream.skip(PREAMBLE);
    }
    byte[] metaGroup = {2, 0};
    stream.explicit = statesForm(stream.peek(6));
    while (Arrays.equals(stream.peek(2), metaGroup)) {
      Element element = stream.next();
      readValue(stream, element, Tag.find(element.code(), null), attributes);
    }
    String syntax = attributes.text(Tag.TRANSFER_SYNTAX);
    if (syntax.equals(IMPLICIT + ".1.99")) {
      stream.inflate();
    }
    stream.order = syntax.equals(IMPLICIT + ".2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    // Files that were passed on sometimes misname their encoding, so the first element decides.
    stream.explicit = statesForm(stream.peek(6));
  }

  private void readItem(ElementStream stream, long length, Attributes target, Keep keep, int depth)
      throws IOException {
    Map<Integer, String> creators = new HashMap<>();
    long end = end(stream, length);
    while (stream.position() < end && (depth > 0 || stream.peek(1).length > 0)) {
      Element element = stream.next();
      int code = element.code();
      if (code == ITEM_END) {
        return;
      }
      Tag tag = Tag.find(code, creators.get((code & 0xffff0000) | (code >> 8 & 0xff)));
      boolean isPixels = tag == Tag.PIXEL_DATA || tag == Tag.FLOAT_PIXEL_DATA;
      if (isPixels && depth == 0) {
        pixels = element;
        pixelPosition = stream.position();
        stream.require(element.length() == ElementStream.UNDEFINED ? 0 : element.length());
        return;
      }
      if (keep == Keep.NONE || (keep == Keep.PRIVATE && !Tag.isPrivate(code))) {
        tag = null;
      }
      if (Tag.isPrivate(code)
          && (code & 0xff00) == 0
          && (code & 0xff) >= 0x10
          && element.length() < LONGEST_VALUE) {
        creators.put(code, Attributes.text(stream.take((int) element.length())));
      } else if (element.length() == ElementStream.UNDEFINED
          || (tag != null && tag.form.equals("SQ"))) {
        readSequence(stream, element, tag, isPixels, target, depth + 1);
      } else {
        readValue(stream, element, tag, target);
      }
    }
  }

  private void readSequence(
      ElementStream stream,
      Element element,
      @Nullable Tag tag,
      boolean fragments,
      Attributes target,
      int depth)
      throws IOException {
    if (depth > Limits.NESTING || frames.size() > Limits.FRAMES) {
      throw Faults.damaged(
          source,
          "its sequences are over the limit of "
              + Limits.NESTING
              + " levels or "
              + Limits.FRAMES
              + " frames");
    }
    boolean explicit = stream.explicit;
    ByteOrder order = stream.order;
    if (element.form().equals("UN")) {
      stream.explicit = false;
      stream.order = ByteOrder.LITTLE_ENDIAN;
    }
    boolean makers = tag == Tag.PHILIPS_FRAME_GROUP || tag == Tag.SIEMENS_XA_FRAME_GROUP;
    Keep keep = tag == null ? Keep.NONE : makers ? Keep.PRIVATE : Keep.ALL;
    long end = end(stream, element.length());
    while (stream.position() < end) {
      Element item = stream.next();
      if (item.code() == SEQUENCE_END) {
        break;
      }
      if (item.code() != ElementStream.ITEM || frames.size() + tiles.size() > Limits.FRAMES) {
        throw Faults.damaged(source, "a sequence is broken near byte " + stream.position());
      }
      if (fragments || (keep == Keep.NONE && item.length() != ElementStream.UNDEFINED)) {
        stream.skip(item.length());
      } else if (tag == Tag.PER_FRAME_GROUPS || tag == Tag.UIH_MOSAIC_SLICES) {
        Attributes own = new Attributes(attributes);
        (tag == Tag.PER_FRAME_GROUPS ? frames : tiles).add(own);
        readItem(stream, item.length(), own, keep, depth);
      } else {
        readItem(stream, item.length(), target, keep, depth);
      }
    }
    stream.explicit = explicit;
    stream.order = order;
  }

  private static long end(ElementStream stream, long length) {
    return length == ElementStream.UNDEFINED ? Long.MAX_VALUE : stream.position() + length;
  }

  private void readValue(
      ElementStream stream, Element element, @Nullable Tag tag, Attributes target)
      throws IOException {
    if (tag == null || element.length() > LONGEST_VALUE) {
      stream.skip(element.length());
      return;
    }
    ByteBuffer value = stream.take((int) element.length());
    if (tag == Tag.SIEMENS_CSA_HEADER) {
      double[] count = SiemensHeader.numbers(value, "NumberOfImagesInMosaic");
      target.put(Tag.SIEMENS_MOSAIC_COUNT, count.length, i -> count[i]);
      double[] times = SiemensHeader.numbers(value, "MosaicRefAcqTimes");
      target.put(Tag.SIEMENS_MOSAIC_TIMES, times.length, i -> times[i]);
      mosaicNormal = SiemensHeader.numbers(value, "SliceNormalVector");
    } else if (tag == Tag.SIEMENS_PROTOCOL) {
      target.put(tag, 1, i -> SiemensHeader.concatenations(value));
    } else if (element.form().equals("UN")) {
      target.put(tag, tag.form, value.order(ByteOrder.LITTLE_ENDIAN));
    } else {
      target.put(tag, element.form().isEmpty() ? tag.form : element.form(), value);
    }
  }
}
