package org.perfusionlexicon.engine.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;

/** The flags of each voxel of a block, as bits that number the flags in the order they came. */
public final class BlockFlags {
  private final List<Flag> flags = new ArrayList<>();
  private final long[] bits;
  private UnaryOperator<Flag> naming = UnaryOperator.identity();
  private @Nullable Flag latest;
  private long latestBit;

  BlockFlags(int size) {
    bits = new long[size];
  }

  /** Sets how the flags that are raised from now on are named, as when a new step begins. */
  public void nameBy(UnaryOperator<Flag> rule) {
    naming = rule;
    latest = null;
  }

  @SuppressWarnings("ReferenceEquality") // A kernel raises one object on voxel after voxel.
  void raise(int voxel, Flag flag) {
    if (flag != latest) {
      latest = flag;
      latestBit = bitOf(naming.apply(flag));
    }
    bits[voxel] |= latestBit;
  }

  private long bitOf(Flag flag) {
    for (int i = 0; i < flags.size(); i++) {
      if (flags.get(i).name().equals(flag.name())) {
        return 1L << i;
      }
    }
    if (flags.size() == Long.SIZE) {
      throw new IllegalStateException(
          "over 64 different flags were raised; a flag's name must not hold a voxel's numbers");
    }
    flags.add(flag);
    return 1L << (flags.size() - 1);
  }

  /** Whether no flag was raised on any voxel. */
  public boolean isEmpty() {
    return flags.isEmpty();
  }

  /** One voxel's flags, as bits that mean something only in this block. */
  public long bits(int voxel) {
    return bits[voxel];
  }

  /** The flags that some of this block's bits stand for. */
  public List<Flag> decode(long some) {
    List<Flag> raised = new ArrayList<>();
    for (long left = some; left != 0; left &= left - 1) {
      raised.add(flags.get(Long.numberOfTrailingZeros(left)));
    }
    return raised;
  }
}
