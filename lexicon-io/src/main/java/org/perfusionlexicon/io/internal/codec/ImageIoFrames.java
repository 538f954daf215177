package org.perfusionlexicon.io.internal.codec;

import com.github.jaiimageio.jpeg2000.impl.J2KImageReader;
import com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReader;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes JPEG by TwelveMonkeys' reader, and JPEG 2000 by JAI's. */
final class ImageIoFrames {
  private static final int MOST_PADDING = 8;

  private ImageIoFrames() {}

  static void decodeJpeg(byte[] stream, Frame frame) throws CodecException {
    // That reader leans on the JDK's, which it is given only when it comes from the registry.
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("jpeg");
    ImageReader reader = readers.next();
    while (!(reader instanceof JPEGImageReader)) {
      reader = readers.next();
    }
    decode(reader, stream, frame);
  }

  static void decodeJpeg2000(byte[] stream, Frame frame) throws CodecException {
    decode(new J2KImageReader(new J2KImageReaderSpi()), stream, frame);
  }

  private static void decode(ImageReader reader, byte[] stream, Frame frame) throws CodecException {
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
        frame.putRow(
            y, raster.getSamples(raster.getMinX(), raster.getMinY() + y, row.length, 1, 0, row), 0);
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
