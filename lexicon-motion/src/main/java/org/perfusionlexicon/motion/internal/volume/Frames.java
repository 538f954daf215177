package org.perfusionlexicon.motion.internal.volume;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.numerics.Lanes;

/** The volumes of a series in a temporary store, in single precision. A missing value is NaN. */
public final class Frames implements AutoCloseable {
  private static final int SAMPLES_AT_ONCE = 1 << 18;
  private static final int NUMBERS_PER_TRANSFER = 1 << 14;
  // Reading over a gap this wide costs less than asking the store again.
  private static final int WIDEST_GAP = 1024;

  private final Grid grid;
  private final int count;
  private final Workspace.Store store;

  /** Starts a series whose frames are still to be put. */
  public Frames(Grid grid, int count, Workspace workspace) {
    this.grid = grid;
    this.count = count;
    this.store = workspace.store();
  }

  /** Copies an image, which serves curves, so that it can be read a volume at a time. */
  public static Frames of(Image image, Workspace workspace) {
    Frames frames = new Frames(Grid.of(image.geometry()), image.frames(), workspace);
    int size = frames.grid.size();
    int width = Math.max(1, SAMPLES_AT_ONCE / image.frames());
    double[][] rows = new double[image.frames()][Math.min(width, size)];
    for (int first = 0; first < size; first += width) {
      int[] voxels = new int[Math.min(width, size - first)];
      Lanes.countFrom(first, voxels);
      image.readFrames(voxels, rows);
      float[] numbers = new float[voxels.length];
      for (int frame = 0; frame < rows.length; frame++) {
        narrow(rows[frame], numbers);
        frames.write(frame, first, numbers);
      }
      workspace.progress("reading", first + voxels.length, size);
    }
    return frames;
  }

  private static void narrow(double[] row, float[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      float number = (float) row[i];
      numbers[i] = Float.isFinite(number) ? number : Float.NaN;
    }
  }

  /** Whether a volume has no NaN. */
  public static boolean isComplete(float[] volume) {
    for (float value : volume) {
      if (Float.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  /** Where the voxels lie. */
  public Grid grid() {
    return grid;
  }

  /** The number of frames. */
  public int count() {
    return count;
  }

  /** Gives a frame, in a new array. */
  public float[] get(int frame) {
    float[] volume = new float[grid.size()];
    read(frame, 0, volume);
    return volume;
  }

  /** Sets a frame. */
  public void put(int frame, float[] volume) {
    write(frame, 0, volume);
  }

  private void write(int frame, int voxel, float[] numbers) {
    ByteBuffer bytes = buffer(numbers.length);
    for (int at = 0; at < numbers.length; at += NUMBERS_PER_TRANSFER) {
      int length = Math.min(NUMBERS_PER_TRANSFER, numbers.length - at);
      bytes.clear().asFloatBuffer().put(numbers, at, length);
      store.write(position(frame, voxel + at), bytes.limit(length * Float.BYTES));
    }
  }

  private void read(int frame, int voxel, float[] numbers) {
    ByteBuffer bytes = buffer(numbers.length);
    for (int at = 0; at < numbers.length; at += NUMBERS_PER_TRANSFER) {
      int length = Math.min(NUMBERS_PER_TRANSFER, numbers.length - at);
      store.read(position(frame, voxel + at), bytes.clear().limit(length * Float.BYTES));
      bytes.flip().asFloatBuffer().get(numbers, at, length);
    }
  }

  private static ByteBuffer buffer(int numbers) {
    return ByteBuffer.allocate(Math.min(numbers, NUMBERS_PER_TRANSFER) * Float.BYTES)
        .order(ByteOrder.nativeOrder());
  }

  private long position(int frame, int voxel) {
    return ((long) frame * grid.size() + voxel) * Float.BYTES;
  }

  /** Serves the frames as the numbers of an image, for as long as they are not closed. */
  public Image.Source source() {
    return new Source();
  }

  @Override
  public void close() {
    store.close();
  }

  private final class Source implements Image.Source {
    @Override
    public double[][] read(int[] voxels) {
      double[][] rows = new double[count][voxels.length];
      readFrames(voxels, rows);
      double[][] curves = new double[voxels.length][count];
      for (int i = 0; i < curves.length; i++) {
        Lanes.take(rows, i, curves[i]);
      }
      return curves;
    }

    @Override
    public void readFrames(int[] voxels, double[][] rows) {
      for (int from = 0, to = 1; from < voxels.length; from = to++) {
        while (to < voxels.length
            && voxels[to] > voxels[to - 1]
            && voxels[to] - voxels[to - 1] <= WIDEST_GAP) {
          to++;
        }
        float[] stretch = new float[voxels[to - 1] - voxels[from] + 1];
        for (int frame = 0; frame < count; frame++) {
          Frames.this.read(frame, voxels[from], stretch);
          pick(stretch, voxels, from, to, rows[frame]);
        }
      }
    }

    private void pick(float[] stretch, int[] voxels, int from, int to, double[] row) {
      for (int i = from; i < to; i++) {
        row[i] = stretch[voxels[i] - voxels[from]];
      }
    }
  }
}
