package org.perfusionlexicon.engine.bind;

import org.jspecify.annotations.Nullable;

/** Where one memo of one node is kept, or is known to differ by voxel. */
public final class MemoCell {
  public volatile @Nullable Object kept;
  public volatile boolean varies;
}
