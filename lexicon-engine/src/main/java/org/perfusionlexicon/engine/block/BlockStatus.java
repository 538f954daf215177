package org.perfusionlexicon.engine.block;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Status;

/**
 * The status of each voxel of a block. Those that are not OK are listed, since they are often few.
 */
public final class BlockStatus {
  private final @Nullable Status[] status;
  private final int[] flagged;
  private final BitSet failed = new BitSet();
  private final BlockFlags flags;
  private @Nullable Flag unnamed;
  private int count;

  /** Starts with so many voxels, all OK. */
  public BlockStatus(int size) {
    status = new Status[size];
    flagged = new int[size];
    flags = new BlockFlags(size);
  }

  /** The number of voxels. */
  public int size() {
    return status.length;
  }

  /** One voxel's status. */
  public Status get(int voxel) {
    Status known = status[voxel];
    return known == null ? Status.OK : known;
  }

  /** Keeps the graver of a voxel's status and a later one. */
  public void flag(int voxel, Status later) {
    if (later != Status.OK) {
      unnamed = unnamed != null && unnamed.status() == later ? unnamed : Flag.of(later);
      raise(voxel, unnamed);
    }
  }

  /** Every flag of each voxel. */
  public BlockFlags flags() {
    return flags;
  }

  /** Keeps a flag, and the graver of the voxel's status and the flag's. */
  public void raise(int voxel, Flag flag) {
    flags.raise(voxel, flag);
    Status later = flag.status();
    if (later == Status.OK) {
      return;
    }
    if (status[voxel] == null) {
      flagged[count++] = voxel;
    }
    status[voxel] = get(voxel).and(later);
    if (later.isFailure()) {
      failed.set(voxel);
    }
  }

  /** The voxels that are not OK, in any order. */
  public int[] flagged() {
    return Arrays.copyOf(flagged, count);
  }

  /** A new set of the voxels that have failed. */
  public BitSet failed() {
    BitSet copy = new BitSet();
    copy.or(failed);
    return copy;
  }
}
