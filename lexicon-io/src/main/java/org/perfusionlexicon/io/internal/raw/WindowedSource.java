package org.perfusionlexicon.io.internal.raw;

import static org.perfusionlexicon.support.Images.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.UnitRows;

/**
 * Serves curves from storage that holds volumes. It reads some thousand voxels of every frame at a
 * time into a few windows, which the threads share, so memory does not grow with the image. Voxels
 * that lie further apart than the windows reach are read by themselves.
 */
public final class WindowedSource implements Image.Source {
  // A short read costs more to ask for than to do, so windows are wide. But the processor's cores
  // share one cache, and a small heap has no room.
  private static final long SHARED_SAMPLES =
      Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 64);
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int WINDOW_SAMPLES =
      (int) Math.max(1 << 18, SHARED_SAMPLES / Math.max(2, CORES));
  private static final int MOST_VOXELS = 1 << 14;
  private static final int TRANSPOSED_VOXELS = 128;

  // Reading so many unwanted voxels costs about as much as asking for another read.
  private static final int LONGEST_GAP = 1024;
  private static final int LONGEST_CLUSTER = 4096;

  private final Voxels stored;
  private final Unit unit;
  private final int size;

  private final int width;
  private final Window[] windows;
  private final SampleStore clusterStore;
  private int oldest;

  /** Takes the number of voxels, and the unit that the stored numbers are in. */
  public WindowedSource(Voxels stored, int size, Unit unit) {
    this.stored = stored;
    this.unit = unit;
    this.size = size;
    int frames = stored.frames();
    width =
        Math.min(
            size,
            Math.min(MOST_VOXELS, Integer.highestOneBit(Math.max(1, WINDOW_SAMPLES / frames))));
    // Each thread may be in two stretches at once. A window takes memory only once it is used.
    int most = Math.max(2 * CORES, WINDOW_SAMPLES / (width * frames));
    windows = new Window[Math.min((size - 1) / width + 1, most)];
    Arrays.setAll(windows, i -> new Window());
    clusterStore = new SampleStore(Math.min(width, LONGEST_CLUSTER) * frames);
  }

  @Override
  public double[][] read(int[] voxels) {
    // Taken in ascending order, no window is loaded twice.
    int[] order = ascending(voxels);
    double[][] curves = new double[voxels.length][];
    boolean scattered =
        voxels.length > 0 && areFarApart(voxels[order[0]], voxels[order[order.length - 1]]);
    double[][] frames = Lanes.rows(stored.frames(), Math.min(TRANSPOSED_VOXELS, voxels.length));
    for (int first = 0; first < order.length; first += TRANSPOSED_VOXELS) {
      int[] some = new int[Math.min(TRANSPOSED_VOXELS, order.length - first)];
      for (int i = 0; i < some.length; i++) {
        some[i] = voxels[order[first + i]];
      }
      readFrames(some, frames, scattered);
      for (int i = 0; i < some.length; i++) {
        double[] curve = new double[frames.length];
        Lanes.take(frames, i, curve);
        curves[order[first + i]] = curve;
      }
    }
    return curves;
  }

  @Override
  public void readFrames(int[] voxels, double[][] frames) {
    readFrames(
        voxels, frames, voxels.length > 0 && areFarApart(voxels[0], voxels[voxels.length - 1]));
  }

  private void readFrames(int[] voxels, double[][] frames, boolean scattered) {
    for (int next = 0; next < voxels.length; ) {
      Objects.checkIndex(voxels[next], size);
      next = scattered ? readCluster(voxels, next, frames) : readRun(voxels, next, frames);
    }
    UnitRows.toCoherent(unit, frames, voxels.length);
  }

  private boolean areFarApart(int first, int last) {
    return last - first > (long) windows.length * width;
  }

  /** Serves consecutive voxels from a window, from one place in a list. Gives the place after. */
  private int readRun(int[] voxels, int next, double[][] frames) {
    int voxel = voxels[next];
    int first = voxel - voxel % width;
    int count = run(voxels, next, Math.min(width, size - first) - (voxel - first));
    choose(first, count).serve(first, voxel, count, frames, next);
    return next + count;
  }

  /** As {@link #readRun}, but loads only the span of some voxels that lie close together. */
  private int readCluster(int[] voxels, int next, double[][] frames) {
    int first = voxels[next];
    int reach = Math.min(Math.min(width, LONGEST_CLUSTER), size - first);
    int end = next + 1;
    while (end < voxels.length
        && voxels[end] > voxels[end - 1]
        && voxels[end] - voxels[end - 1] <= LONGEST_GAP
        && voxels[end] - first < reach) {
      end++;
    }
    synchronized (clusterStore) {
      clusterStore.clear();
      List<Piece> pieces = stored.load(first, voxels[end - 1] - first + 1, clusterStore);
      for (int at = next; at < end; ) {
        int count = run(voxels, at, end - at);
        for (Piece piece : pieces) {
          piece.copy(clusterStore, voxels[at], count, frames, at);
        }
        at += count;
      }
    }
    return end;
  }

  /**
   * The window for the stretch that starts at a voxel. One whose voxels have all been served is
   * reused first, so a lone thread keeps to one window, which stays in the processor's cache.
   */
  private synchronized Window choose(int first, int served) {
    Window chosen = null;
    for (Window window : windows) {
      if (window.promised == first) {
        window.served += served;
        return window;
      }
      chosen = chosen == null && window.served == width ? window : chosen;
    }
    if (chosen == null) {
      chosen = windows[oldest];
      oldest = (oldest + 1) % windows.length;
    }
    chosen.promised = first;
    chosen.served = served;
    return chosen;
  }

  private static int[] ascending(int[] voxels) {
    int[] order = new int[voxels.length];
    boolean sorted = true;
    for (int i = 0; i < order.length; i++) {
      order[i] = i;
      sorted &= i == 0 || voxels[i - 1] <= voxels[i];
    }
    return sorted
        ? order
        : Arrays.stream(order)
            .mapToLong(i -> (long) voxels[i] << 32 | i)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
  }

  private final class Window {
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    private final SampleStore store = new SampleStore(width * stored.frames());
    private Piece[] pieces = new Piece[0];
    private int start = -1;

    // What choose has promised, which may run ahead of what is loaded.
    private int promised = -1;
    private int served;

    /** Decodes consecutive voxels of a stretch, loading that if another is here. */
    void serve(int first, int voxel, int count, double[][] frames, int at) {
      lock.readLock().lock();
      try {
        if (start == first) {
          decode(voxel, count, frames, at);
          return;
        }
      } finally {
        lock.readLock().unlock();
      }
      lock.writeLock().lock();
      try {
        if (start != first) {
          load(first);
        }
        decode(voxel, count, frames, at);
      } finally {
        lock.writeLock().unlock();
      }
    }

    private void decode(int voxel, int count, double[][] frames, int at) {
      for (Piece piece : pieces) {
        piece.copy(store, voxel, count, frames, at);
      }
    }

    private void load(int first) {
      start = -1;
      store.clear();
      pieces = stored.load(first, Math.min(width, size - first), store).toArray(Piece[]::new);
      start = first;
    }
  }
}
