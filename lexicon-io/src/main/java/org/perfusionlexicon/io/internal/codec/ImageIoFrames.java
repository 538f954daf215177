package org.perfusionlexicon.io.internal.codec;

import com.github.jaiimageio.jpeg2000.impl.J2KImageReader;
import com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReader;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes JPEG by TwelveMonkeys' reader, and JPEG 2000 by JAI's. */
final class ImageIoFrames {
  private static final int MOST_PADDING = 8;
  // JPEG 2000's markers SOC and SIZ, and the byte after them that holds the sign and the bits less
  // 1.
  private static final String CODESTREAM_START = "\377\117\377\121";
  private static final int DEPTH_AT = 42;

  private ImageIoFrames() {}

  static void decodeJpeg(byte[] stream, Frame frame) throws CodecException {
    // That reader leans on the JDK's, which it is given only when it comes from the registry.
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("jpeg");
    ImageReader reader = readers.next();
    while (!(reader instanceof JPEGImageReader)) {
      reader = readers.next();
    }
    decode(reader, stream, 0, frame);
  }

  /**
   * JAI's reader lets signed samples wrap around where lossy coding overshoots their range, but it
   * clips unsigned ones. The two kinds differ only by a shift of half the range, so a signed stream
   * is decoded as unsigned and shifted back.
   */
  static void decodeJpeg2000(byte[] stream, Frame frame) throws CodecException {
    ImageReader reader = new J2KImageReader(new J2KImageReaderSpi());
    int start = new String(stream, StandardCharsets.ISO_8859_1).indexOf(CODESTREAM_START);
    if (start < 0 || start + DEPTH_AT >= stream.length || stream[start + DEPTH_AT] >= 0) {
      decode(reader, stream, 0, frame);
      return;
    }
    byte[] unsigned = Arrays.copyOfRange(stream, start, stream.length);
    unsigned[DEPTH_AT] &= 0x7f;
    decode(reader, unsigned, 1 << unsigned[DEPTH_AT], frame);
  }

  private static void decode(ImageReader reader, byte[] stream, int shift, Frame frame)
      throws CodecException {
    requireEnd(stream);
    try (ImageInputStream input =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(stream))) {
      reader.setInput(input, false, true);
      frame.requireShape(reader.getWidth(0), reader.getHeight(0), 1, 0);
      Raster raster = reader.readRaster(0, reader.getDefaultReadParam());
      frame.requireShape(
          raster.getWidth(),
          raster.getHeight(),
          raster.getNumBands(),
          raster.getSampleModel().getSampleSize(0));
      int[] row = new int[frame.columns];
      for (int y = 0; y < frame.rows; y++) {
        raster.getSamples(raster.getMinX(), raster.getMinY() + y, row.length, 1, 0, row);
        Arrays.setAll(row, x -> row[x] - shift);
        frame.putRow(y, row, 0);
      }
    } catch (VirtualMachineError | LinkageError e) {
      throw e;
    } catch (IOException | RuntimeException | Error e) {
      // JAI's reader throws a plain Error at a broken stream.
      throw new CodecException(e);
    } finally {
      reader.dispose();
    }
  }

  /** Both readers would make up the rest of a stream that is cut short. */
  private static void requireEnd(byte[] stream) throws CodecException {
    for (int at = stream.length - 2; at >= Math.max(0, stream.length - 2 - MOST_PADDING); at--) {
      if (stream[at] == (byte) 0xff && stream[at + 1] == (byte) 0xd9) {
        return;
      }
    }
    throw CodecException.cutShort();
  }
}
