package org.perfusionlexicon.engine.block;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.numerics.LaneSearch;
import org.perfusionlexicon.numerics.LaneSums;
import org.perfusionlexicon.numerics.Lanes;

/**
 * One value for each voxel of a block, held as values or as rows. Whichever form is asked for is
 * made from the other, so steps that work on rows make no object for a voxel. One thread uses it.
 */
public final class BlockValues {
  private final int size;
  private @Nullable Value @Nullable [] values;
  private double @Nullable [][] rows;
  private @Nullable Value example;
  private BitSet absent = new BitSet(0);
  private boolean irregular;
  private int @Nullable [] notFinite;

  private BlockValues(int size) {
    this.size = size;
  }

  /** Takes each voxel's value, or null where it has none. */
  public static BlockValues of(@Nullable Value[] values) {
    BlockValues all = new BlockValues(values.length);
    all.values = values;
    return all;
  }

  /** Takes the numbers of values that are shaped like an example. */
  public static BlockValues of(Value example, double[][] rows, int size) {
    BlockValues all = new BlockValues(size);
    all.example = example;
    all.rows = rows;
    return all;
  }

  /** Takes the voxels that have no value. Their numbers mean nothing. */
  void leaveOut(BitSet voxels) {
    absent = voxels;
  }

  /** Where it has rows, marks the voxels that have no value. */
  public void markAbsent(BitSet marks) {
    marks.or(absent);
  }

  /** Whether the rows are at hand, so that asking for them costs nothing. */
  public boolean hasRows() {
    return rows != null;
  }

  /** Where it has rows, a value of their shape. */
  public @Nullable Value example() {
    return example;
  }

  /** One voxel's value. */
  public @Nullable Value get(int voxel) {
    Value value = values == null ? null : values[voxel];
    return value != null || rows == null || absent.get(voxel) ? value : make(rows, voxel);
  }

  /** One voxel's value or, unless the index is -1, that member of its named numbers. */
  public @Nullable Value get(int voxel, int member) {
    Value value = get(voxel);
    return member >= 0 && value instanceof Parameters named ? named.values().get(member) : value;
  }

  private Value make(double[][] from, int voxel) {
    double[] numbers = new double[from.length];
    Lanes.take(from, voxel, numbers);
    Value value = Numbers.like(Objects.requireNonNull(example), numbers);
    if (values == null) {
      values = new Value[size];
    }
    values[voxel] = value;
    return value;
  }

  /** The rows; null unless some voxel has numbers, and all that do have them in one shape. */
  public double @Nullable [][] rows() {
    if (rows == null && !irregular) {
      rows = transposed(Objects.requireNonNull(values));
      irregular = rows == null;
    }
    return rows;
  }

  /** The rows of the whole values or, unless the index is -1, the one row of that member. */
  public double @Nullable [][] rows(int member) {
    double[][] all = rows();
    return all != null && member >= 0 && example instanceof Parameters
        ? new double[][] {all[member]}
        : all;
  }

  /**
   * Where it has rows, the voxels with a number in {@link #rows(int)} that is not finite. Several
   * steps often ask this of the same curves, so the answer is kept.
   */
  public int[] notFinite(int member) {
    if (member >= 0) {
      return notFinite(Objects.requireNonNull(rows(member)));
    }
    if (notFinite == null) {
      notFinite = notFinite(Objects.requireNonNull(rows));
    }
    return notFinite;
  }

  private int[] notFinite(double[][] some) {
    // Zero times a number is zero only if that is finite.
    double[] zeros = LaneSums.multiply(new double[1][some.length], some, size)[0];
    return LaneSearch.outside(zeros, 0, 0, size);
  }

  private double @Nullable [][] transposed(@Nullable Value[] all) {
    Value first = null;
    for (int i = 0; i < size && first == null; i++) {
      first = all[i];
    }
    if (first == null || !Numbers.areAlike(first, first)) {
      return null;
    }
    double[] numbers = new double[Numbers.count(first)];
    double[][] made = Lanes.rows(numbers.length, size);
    BitSet missing = new BitSet();
    for (int i = 0; i < size; i++) {
      Value value = all[i];
      if (value == null) {
        missing.set(i);
        Arrays.fill(numbers, Double.NaN);
      } else if (Numbers.areAlike(first, value)) {
        Numbers.copy(value, numbers);
      } else {
        return null;
      }
      Lanes.put(made, i, numbers);
    }
    example = first;
    absent = missing;
    return made;
  }
}
