package org.perfusionlexicon.io.internal.raw;

/**
 * One frame of some consecutive voxels, as it lies in a {@link SampleStore}.
 *
 * @param start the place of the first voxel's sample there
 * @param step the places from one voxel's sample to the next's
 */
public record Piece(int frame, int first, int count, Encoding encoding, int start, int step) {
  Piece inFrame(int other) {
    return new Piece(other, first, count, encoding, start, step);
  }

  /** Copies those it has of so many voxels from one on, whose place in each frame is {@code at}. */
  void copy(SampleStore store, int voxel, int voxels, double[][] frames, int at) {
    int from = Math.max(voxel, first);
    int part = Math.min(voxel + voxels, first + count) - from;
    int index = start + (from - first) * step;
    int place = at + from - voxel;
    if (step > 1) {
      for (int i = 0; i < part; i++) {
        store.copy(encoding, index + i * step, 1, frames[frame], place + i);
      }
    } else if (part > 0) {
      store.copy(encoding, index, part, frames[frame], place);
    }
  }
}
