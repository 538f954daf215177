package org.perfusionlexicon.pipeline.internal.report;

import java.util.BitSet;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Image;

/** What became of each voxel, in a few bits. The sets must not be changed. */
record VoxelStates(BitSet analysed, BitSet withResults, BitSet sound) {
  /** Reads a map of status codes. */
  static VoxelStates of(Image status) {
    int size = status.geometry().size();
    VoxelStates states = new VoxelStates(new BitSet(size), new BitSet(size), new BitSet(size));
    MapPieces.scan(status, states::add);
    return states;
  }

  private void add(int[] voxels, double[] codes) {
    int first = 0;
    while (first < voxels.length) {
      double code = codes[first];
      int end = first + 1;
      while (end < voxels.length && codes[end] == code) {
        end++;
      }
      int from = voxels[first];
      int to = from + end - first;
      analysed.set(from, to, code != Status.OUTSIDE_MASK.code());
      withResults.set(from, to, code == Status.OK.code() || code >= Status.ON_BOUND.code());
      sound.set(from, to, code == Status.OK.code());
      first = end;
    }
  }

  boolean isWarned(int voxel) {
    return withResults.get(voxel) && !sound.get(voxel);
  }
}
