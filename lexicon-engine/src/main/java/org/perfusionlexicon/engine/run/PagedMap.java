package org.perfusionlexicon.engine.run;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.numerics.Lanes;
import org.perfusionlexicon.support.Images;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.UnitRows;

/**
 * So many single-precision numbers for each voxel, in pages that go to a {@link ScratchStore} as
 * they fill. One thread puts the voxels, in ascending order; any may read once it has finished.
 */
final class PagedMap {
  private static final int PAGE_NUMBERS = 1 << 14;

  @SuppressWarnings("ArrayRecordComponent") // Nothing compares pages.
  private record Page(int index, float[] numbers) {}

  private final ScratchStore scratch;
  private final int width;
  private final int shift;
  private final Map<Integer, Long> positions = new HashMap<>();
  private final float[] blank;
  private final ByteBuffer buffer;
  private final float[] filling;
  private int fillingIndex = -1;
  private volatile @Nullable Page latest;

  /** Takes the number that a voxel has if it is never put. */
  PagedMap(ScratchStore scratch, int width, float missing) {
    this.scratch = scratch;
    this.width = width;
    shift =
        Integer.numberOfTrailingZeros(
            Integer.highestOneBit(Math.max(1, PAGE_NUMBERS / Math.max(1, width))));
    blank = new float[width << shift];
    Arrays.fill(blank, missing);
    filling = blank.clone();

    buffer = pageBuffer();
  }

  /** Takes the voxels' numbers, one voxel after another. */
  void put(int[] voxels, double[] numbers) {
    int i = 0;
    while (i < voxels.length) {
      if (voxels[i] >> shift != fillingIndex) {
        storePage();
        fillingIndex = voxels[i] >> shift;
      }
      int run = run(voxels, i);
      Lanes.narrow(numbers, i * width, filling, offset(voxels[i]), run * width);
      i += run;
    }
  }

  /** How many voxels from this one on are neighbours on one page. */
  private int run(int[] voxels, int first) {
    return Images.run(voxels, first, (1 << shift) - (voxels[first] & ((1 << shift) - 1)));
  }

  private void storePage() {
    if (fillingIndex >= 0) {
      buffer.clear().asFloatBuffer().put(filling);
      positions.put(fillingIndex, scratch.size());
      scratch.write(scratch.size(), buffer);
      System.arraycopy(blank, 0, filling, 0, blank.length);
      fillingIndex = -1;
    }
  }

  /** Ends the filling, and serves the numbers, which are in this unit. */
  Image.Source finish(Unit unit) {
    storePage();
    return new Source(unit);
  }

  private final class Source implements Image.Source {
    private final Unit unit;

    Source(Unit unit) {
      this.unit = unit;
    }

    @Override
    public double[][] read(int[] voxels) {
      double[][] rows = new double[voxels.length][];
      Page page = latest;
      for (int i = 0; i < rows.length; i++) {
        if (page == null || page.index() != voxels[i] >> shift) {
          page = load(voxels[i] >> shift);
        }
        rows[i] = row(page.numbers(), offset(voxels[i]));
      }
      return rows;
    }

    @Override
    public void readFrames(int[] voxels, double[][] frames) {
      if (width > 1) {
        Image.Source.super.readFrames(voxels, frames);
        return;
      }
      Page page = latest;
      for (int i = 0; i < voxels.length; ) {
        int run = run(voxels, i);
        if (page == null || page.index() != voxels[i] >> shift) {
          page = load(voxels[i] >> shift);
        }
        Lanes.widen(page.numbers(), offset(voxels[i]), frames[0], i, run);
        i += run;
      }
      UnitRows.toCoherent(unit, frames, voxels.length);
    }

    @Override
    public void scan(Mask mask, Image.Visitor visitor) {
      int size = mask.geometry().size();
      for (int index = 0; index <= (size - 1) >> shift; index++) {
        visit(load(index), Math.min(1 << shift, size - (index << shift)), mask, visitor);
      }
    }

    private void visit(Page page, int count, Mask mask, Image.Visitor visitor) {
      int first = page.index() << shift;
      for (int i = 0; i < count; i++) {
        if (mask.contains(first + i)) {
          visitor.visit(first + i, row(page.numbers(), i * width));
        }
      }
    }

    private double[] row(float[] numbers, int at) {

      double[] row = new double[width];
      for (int j = 0; j < row.length; j++) {
        row[j] = unit.toCoherent(numbers[at + j]);
      }
      return row;
    }
  }

  private Page load(int index) {
    Long position = positions.get(index);
    float[] numbers = blank;
    if (position != null) {
      ByteBuffer bytes = pageBuffer();
      scratch.read(position, bytes);
      numbers = new float[blank.length];
      bytes.flip().asFloatBuffer().get(numbers);
    }
    Page page = new Page(index, numbers);
    latest = page;
    return page;
  }

  private ByteBuffer pageBuffer() {
    return ByteBuffer.allocate(Float.BYTES * blank.length).order(ByteOrder.nativeOrder());
  }

  private int offset(int voxel) {
    return (voxel & ((1 << shift) - 1)) * width;
  }
}
