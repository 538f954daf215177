package org.perfusionlexicon.io;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.UnitRows;

/**
 * Passes images to and from flat buffers in bulk, as a caller in another language holds its arrays.
 */
public final class FlatArrays {
  private static final int BLOCK = 4096;

  private FlatArrays() {}

  /**
   * An image that reads a buffer in place, so the buffer must not change while the image is in use.
   *
   * @param samples a {@link FloatBuffer} or a {@link DoubleBuffer}, in the given unit
   * @param strides the samples from one voxel to the next along x, y and z, and from frame to frame
   */
  public static Image toImage(
      Buffer samples, int[] strides, Geometry geometry, int frames, Unit unit) {
    int[] sizes = {geometry.nx(), geometry.ny(), geometry.nz(), frames};
    if (!(samples instanceof FloatBuffer || samples instanceof DoubleBuffer)
        || strides.length != sizes.length
        || Arrays.stream(strides).anyMatch(stride -> stride < 0)
        || IntStream.range(0, sizes.length)
                .mapToLong(axis -> (sizes[axis] - 1L) * strides[axis])
                .sum()
            >= samples.limit()) {
      throw new InputException(
          "the buffer does not hold an image of "
              + Arrays.toString(sizes)
              + ". Give floats or doubles, and four strides that stay inside it.");
    }
    return new Image(
        geometry, frames, unit, new Strided(samples, strides.clone(), geometry, frames, unit));
  }

  /** Copies an image's numbers, in its own unit, with x running fastest and the frames slowest. */
  public static void copy(Image image, DoubleBuffer target) {
    int size = image.geometry().size();
    double[][] rows = new double[image.frames()][Math.min(size, BLOCK)];
    for (int first = 0; first < size; first += BLOCK) {
      int[] voxels = IntStream.range(first, Math.min(first + BLOCK, size)).toArray();
      image.readFrames(voxels, rows);
      for (int frame = 0; frame < rows.length; frame++) {
        UnitRows.fromCoherent(image.unit(), rows[frame], voxels.length);
        target.put(frame * size + first, rows[frame], 0, voxels.length);
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  private record Strided(Buffer samples, int[] strides, Geometry geometry, int frames, Unit unit)
      implements Image.Source {
    /** This many voxels' curves stay in the cache while they are read frame by frame. */
    private static final int TILE = 32;

    @Override
    public double[][] read(int[] voxels) {
      double[][] curves = new double[voxels.length][frames];
      for (int i = 0; i < voxels.length; i++) {
        int start = start(voxels[i]);
        Arrays.setAll(curves[i], frame -> unit.toCoherent(sample(start + frame * strides[3])));
      }
      return curves;
    }

    @Override
    public void readFrames(int[] voxels, double[][] rows) {
      int[] starts = new int[voxels.length];
      Arrays.setAll(starts, i -> start(voxels[i]));
      int tile = strides[3] == 1 ? TILE : voxels.length;
      for (int first = 0; first < voxels.length; first += tile) {
        for (int frame = 0; frame < rows.length; frame++) {
          gather(
              starts,
              first,
              Math.min(first + tile, voxels.length),
              frame * strides[3],
              rows[frame]);
        }
      }
      UnitRows.toCoherent(unit, rows, voxels.length);
    }

    private void gather(int[] starts, int from, int to, int offset, double[] row) {
      for (int i = from; i < to; i++) {
        row[i] = sample(starts[i] + offset);
      }
    }

    private int start(int voxel) {
      int line = voxel / geometry.nx();
      return voxel % geometry.nx() * strides[0]
          + line % geometry.ny() * strides[1]
          + line / geometry.ny() * strides[2];
    }

    private double sample(int index) {
      return samples instanceof FloatBuffer floats
          ? floats.get(index)
          : ((DoubleBuffer) samples).get(index);
    }
  }
}
