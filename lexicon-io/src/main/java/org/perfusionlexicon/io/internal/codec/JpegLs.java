package org.perfusionlexicon.io.internal.codec;

import java.nio.ByteBuffer;

/** Reads the marker segments of a JPEG-LS stream of one component (ITU-T T.87, annex C). */
final class JpegLs {
  private static final int START_OF_IMAGE = 0xd8;
  private static final int START_OF_SCAN = 0xda;
  private static final int RESTART_INTERVAL = 0xdd;
  private static final int START_OF_FRAME = 0xf7;
  private static final int PRESETS = 0xf8;
  private static final int CODING_PARAMETERS = 1;

  /** The parameters of a scan, under the standard's names. */
  record Parameters(int maxVal, int near, int t1, int t2, int t3, int reset) {}

  private JpegLs() {}

  static void decode(byte[] bytes, Frame frame) throws CodecException {
    ByteBuffer stream = ByteBuffer.wrap(bytes);
    if (marker(stream) != START_OF_IMAGE) {
      throw new CodecException("the stream does not start as JPEG-LS does");
    }
    int precision = 0;
    int[] presets = new int[5];
    while (true) {
      int marker = marker(stream);
      ByteBuffer segment = segment(stream);
      switch (marker) {
        case START_OF_FRAME -> {
          precision = number(segment, 1);
          int rows = number(segment, 2);
          frame.requireShape(number(segment, 2), rows, number(segment, 1), precision);
        }
        case PRESETS -> {
          require(number(segment, 1) == CODING_PARAMETERS, "mapping tables");
          for (int i = 0; i < presets.length; i++) {
            presets[i] = number(segment, 2);
          }
        }
        case RESTART_INTERVAL ->
            require(number(segment, segment.remaining()) == 0, "restart intervals");
        case START_OF_SCAN -> {
          new JpegLsScan(stream, parameters(precision, presets, near(segment))).decode(frame);
          return;
        }
        default -> {}
      }
    }
  }

  /** The largest error that a scan's header allows a sample. */
  private static int near(ByteBuffer header) throws CodecException {
    require(number(header, 1) == 1, "several components");
    require((number(header, 2) & 0xff) == 0, "mapping tables");
    int near = number(header, 1);
    require((number(header, 2) & 0xff) == 0, "a point transform");
    return near;
  }

  /** A preset of 0 stands for its default (C.2.4.1.1). */
  private static Parameters parameters(int precision, int[] presets, int near)
      throws CodecException {
    int maxVal = presets[0] > 0 ? presets[0] : (1 << precision) - 1;
    if (precision < 2 || precision > 16 || maxVal >= 1 << precision || near > maxVal / 2) {
      throw new CodecException("their precision is missing or out of range");
    }
    int[] basic = {3, 7, 21};
    int[] thresholds = new int[3];
    int least = near + 1;
    for (int i = 0; i < 3; i++) {
      int floor = i + 2;
      int margin = (2 * i + 3) * near;
      int usual =
          maxVal >= 128
              ? (Math.min(maxVal, 4095) + 128) / 256 * (basic[i] - floor) + floor + margin
              : Math.max(floor, basic[i] / (256 / (maxVal + 1)) + margin);
      thresholds[i] =
          presets[i + 1] > 0 ? presets[i + 1] : usual < least || usual > maxVal ? least : usual;
      least = thresholds[i];
    }
    int reset = presets[4] > 0 ? presets[4] : 64;
    if (reset < 3) {
      throw new CodecException("their preset parameters are out of range");
    }
    return new Parameters(maxVal, near, thresholds[0], thresholds[1], thresholds[2], reset);
  }

  private static void require(boolean absent, String feature) throws CodecException {
    if (!absent) {
      throw new CodecException("they use " + feature + ", which we do not decode");
    }
  }

  private static int marker(ByteBuffer stream) throws CodecException {
    int code = number(stream, 1);
    if (code != 0xff) {
      throw new CodecException("a marker is missing");
    }
    while (code == 0xff) {
      code = number(stream, 1);
    }
    return code;
  }

  private static ByteBuffer segment(ByteBuffer stream) throws CodecException {
    int length = number(stream, 2) - 2;
    if (length < 0 || length > stream.remaining()) {
      throw CodecException.cutShort();
    }
    ByteBuffer segment = stream.slice(stream.position(), length);
    stream.position(stream.position() + length);
    return segment;
  }

  private static int number(ByteBuffer source, int bytes) throws CodecException {
    if (source.remaining() < bytes) {
      throw CodecException.cutShort();
    }
    int value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | (source.get() & 0xff);
    }
    return value;
  }
}
