package org.perfusionlexicon.io.internal.nifti;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.io.internal.raw.SampleType;
import org.perfusionlexicon.io.internal.raw.WholeFile;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.UnitRows;

/** Writes NIfTI-1, or NIfTI-2 where a size needs it. The image is scanned once, and never held. */
public final class NiftiWriter {
  private static final int CHUNK = 1 << 16;
  private static final int PIECE = 1 << 12;
  private static final int BUFFER_BYTES = 1 << 22;

  private final Image image;
  private final int bytes;
  private final boolean converts;

  private NiftiWriter(Image image, SampleType type) {
    this.image = image;
    bytes = type.bytes();
    converts = image.unit().toCoherent(1) != 1;
  }

  /**
   * Writes float32 or float64, gzipped if the name ends in .gz.
   *
   * @param step the time between volumes in s, or 0 if there is no one step
   * @param thorough whether to spend time on compressing data that look like noise
   */
  public static void write(Path file, Image image, SampleType type, double step, boolean thorough) {
    NiftiWriter writer = new NiftiWriter(image, type);
    boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    WholeFile.write(
        file,
        plain -> {
          try (OutputStream stream = zipped ? new QuickGzip(plain, thorough) : plain) {
            stream.write(writer.header(step));
            if (image.frames() == 1) {
              writer.writeMap(stream);
            } else {
              writer.writeSeries(stream);
            }
          }
        });
  }

  private byte[] header(double step) {
    Geometry geometry = image.geometry();
    int frames = image.frames();
    boolean wide =
        IntStream.of(geometry.nx(), geometry.ny(), geometry.nz(), frames)
            .anyMatch(size -> size > Short.MAX_VALUE);
    int size = wide ? NiftiField.SIZE_2 : NiftiField.SIZE_1;
    ByteBuffer header =
        ByteBuffer.allocate(size + 4).order(ByteOrder.LITTLE_ENDIAN).putInt(0, size);
    header.put(
        wide ? 4 : 344, (wide ? "n+2\0\r\n\032\n" : "n+1\0").getBytes(StandardCharsets.US_ASCII));
    NiftiField.DIM.put(
        header, frames > 1 ? 4 : 3, geometry.nx(), geometry.ny(), geometry.nz(), frames, 1, 1, 1);
    NiftiField.DATATYPE.put(header, bytes == Float.BYTES ? 16 : 64);
    NiftiField.BITPIX.put(header, 8 * bytes);
    NiftiField.VOX_OFFSET.put(header, header.capacity());
    NiftiField.SCL_SLOPE.put(header, 1);
    int millimetres = 2;
    int seconds = 8;
    NiftiField.XYZT_UNITS.put(header, millimetres | (step > 0 ? seconds : 0));
    List<Double> spacing = geometry.spacing();
    boolean rotated = geometry.qform().code() > 0;
    NiftiField.PIXDIM.put(
        header,
        rotated ? Quaternions.handedness(geometry.qform()) : 1,
        spacing.get(0),
        spacing.get(1),
        spacing.get(2),
        step);
    if (rotated) {
      NiftiField.QFORM_CODE.put(header, geometry.qform().code());
      NiftiField.QUATERN.put(header, Quaternions.fields(geometry.qform()));
    }
    NiftiField.SFORM_CODE.put(header, geometry.sform().code());
    NiftiField.SROW.put(header, geometry.sform().affine().stream().mapToDouble(v -> v).toArray());
    return header.array();
  }

  private void put(ByteBuffer buffer, int index, double coherent) {
    double number = converts ? image.unit().fromCoherent(coherent) : coherent;
    if (bytes == Float.BYTES) {
      buffer.putInt(index * Float.BYTES, Float.floatToIntBits((float) number));
    } else {
      buffer.putLong(index * Double.BYTES, Double.doubleToLongBits(number));
    }
  }

  private void writeMap(OutputStream stream) throws IOException {
    int size = image.geometry().size();
    ByteBuffer buffer = ByteBuffer.allocate(CHUNK * bytes).order(ByteOrder.LITTLE_ENDIAN);
    int[] voxels = new int[0];
    double[][] numbers = new double[1][PIECE];
    float[] singles = new float[PIECE];
    for (int first = 0; first < size; first += voxels.length) {
      if (voxels.length != Math.min(PIECE, size - first)) {
        voxels = new int[Math.min(PIECE, size - first)];
      }
      Lanes.countFrom(first, voxels);
      image.readFrames(voxels, numbers);
      append(buffer, numbers[0], voxels.length, singles);
      if (!buffer.hasRemaining() || first + voxels.length == size) {
        stream.write(buffer.array(), 0, buffer.position());
        buffer.clear();
      }
    }
  }

  private void append(ByteBuffer buffer, double[] numbers, int count, float[] singles) {
    if (bytes == Float.BYTES) {
      if (converts) {
        UnitRows.fromCoherent(image.unit(), numbers, count);
      }
      Lanes.narrow(numbers, 0, singles, 0, count);
      buffer.asFloatBuffer().put(singles, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        put(buffer, buffer.position() / bytes + i, numbers[i]);
      }
    }
    buffer.position(buffer.position() + count * bytes);
  }

  /**
   * Curves come a voxel at a time but are stored a volume at a time, so they pass through a scratch
   * store.
   */
  private void writeSeries(OutputStream stream) throws IOException {
    int size = image.geometry().size();
    int frames = image.frames();
    // An odd width keeps a voxel's samples in different cache sets.
    int width = Math.min(size, BUFFER_BYTES / bytes / frames | 1);
    ByteBuffer buffer = ByteBuffer.allocate(width * frames * bytes).order(ByteOrder.LITTLE_ENDIAN);
    try (ScratchStore scratch = new ScratchStore()) {
      image.scan(
          (voxel, values) -> {
            int index = voxel % width;
            for (int f = 0; f < frames; f++) {
              put(buffer, f * width + index, values[f]);
            }
            if (index == width - 1 || voxel == size - 1) {
              for (int f = 0; f < frames; f++) {
                scratch.write(
                    ((long) f * size + voxel - index) * bytes,
                    buffer.slice(f * width * bytes, (index + 1) * bytes));
              }
            }
          });
      ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
      for (long position = 0; position < scratch.size(); position += CHUNK) {
        scratch.read(
            position, chunk.clear().limit((int) Math.min(CHUNK, scratch.size() - position)));
        stream.write(chunk.array(), 0, chunk.limit());
      }
    }
  }
}
