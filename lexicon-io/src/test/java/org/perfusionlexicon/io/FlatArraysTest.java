package org.perfusionlexicon.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;

class FlatArraysTest {
  private static final Geometry GRID = Geometry.of(2, 3, 1);
  private static final Unit MS = Unit.parse("ms");

  /** The numbers 0 to 11 as an array [x][y][frame], whose last index runs fastest. */
  private static Image counting() {
    FloatBuffer samples = FloatBuffer.allocate(12);
    IntStream.range(0, 12).forEach(i -> samples.put(i, i));
    return FlatArrays.toImage(samples, new int[] {6, 2, 0, 1}, GRID, 2, MS);
  }

  @Test
  void readsByStridesInTheGivenUnit() {
    assertThat(counting().read(GRID.index(1, 2, 0))[0]).containsExactly(0.010, 0.011);
  }

  @Test
  void copiesWithXFastestAndFramesSlowest() {
    DoubleBuffer copy = DoubleBuffer.allocate(12);
    FlatArrays.copy(counting(), copy);
    assertThat(copy.array())
        .containsExactly(new double[] {0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11}, within(1e-12));
  }

  @Test
  void refusesStridesThatLeaveTheBuffer() {
    assertThatThrownBy(
            () ->
                FlatArrays.toImage(DoubleBuffer.allocate(11), new int[] {6, 2, 0, 1}, GRID, 2, MS))
        .isInstanceOf(InputException.class);
  }
}
