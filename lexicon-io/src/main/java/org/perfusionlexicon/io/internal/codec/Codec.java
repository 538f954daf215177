package org.perfusionlexicon.io.internal.codec;

/** The kinds of compression that we decode. */
public enum Codec {
  JPEG("JPEG"),
  JPEG_LS("JPEG-LS"),
  JPEG_2000("JPEG 2000"),
  RLE("RLE");

  private final String label;

  Codec(String label) {
    this.label = label;
  }

  /** Fills a frame from its stream. */
  public void decode(byte[] stream, Frame frame) throws CodecException {
    switch (this) {
      case JPEG -> ImageIoFrames.decodeJpeg(stream, frame);
      case JPEG_LS -> JpegLs.decode(stream, frame);
      case JPEG_2000 -> ImageIoFrames.decodeJpeg2000(stream, frame);
      case RLE -> RunLength.decode(stream, frame);
    }
  }

  /** Whether a fragment that starts with these four bytes, big endian, starts a frame. */
  public boolean startsFrame(int first) {
    return switch (this) {
      case JPEG, JPEG_LS -> first >>> 8 == 0xffd8ff;
      // Some writers wrap the stream in a JP2 file, whose first box is 12 bytes long.
      case JPEG_2000 -> first == 0xff4fff51 || first == 12;
      case RLE -> true;
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
