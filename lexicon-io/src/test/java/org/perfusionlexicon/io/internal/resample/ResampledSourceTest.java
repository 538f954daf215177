package org.perfusionlexicon.io.internal.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.internal.raw.Affines;

class ResampledSourceTest {
  private static final Geometry TARGET = box(6, 5, 4, 2, 0, 0, 0);

  private static Geometry box(int nx, int ny, int nz, double size, double... origin) {
    return Affines.geometry(
        nx,
        ny,
        nz,
        new double[] {size, 0, 0},
        new double[] {0, size, 0},
        new double[] {0, 0, size},
        origin);
  }

  /** A function that is linear in position, which trilinear interpolation gives exactly. */
  private static double ramp(Geometry grid, int voxel) {
    int[] index = {voxel % grid.nx(), voxel / grid.nx() % grid.ny(), voxel / grid.nx() / grid.ny()};
    double[] at = Affines.column(grid.placement(), 3);
    for (int axis = 0; axis < 3; axis++) {
      at = Affines.moved(at, Affines.column(grid.placement(), axis), index[axis]);
    }
    return 7 + at[0] - 2 * at[1] + 0.5 * at[2];
  }

  private static double[] values(Image image) {
    return Arrays.stream(image.read(IntStream.range(0, image.geometry().size()).toArray()))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  @Test
  void interpolatesALinearMapExactlyFromACoarseObliqueAndMirroredGrid() {
    Geometry coarse =
        Affines.geometry(
            12,
            12,
            9,
            new double[] {4, 3, 0},
            new double[] {-3, 4, 0},
            new double[] {0, 1, -7},
            new double[] {0, -35, 30});
    Image map = Image.ofScalars(coarse, Unit.ONE, voxel -> ramp(coarse, voxel));
    assertThat(values(ResampledSource.onto(map, TARGET, true)))
        .containsExactly(
            IntStream.range(0, TARGET.size()).mapToDouble(voxel -> ramp(TARGET, voxel)).toArray(),
            within(1e-9));
  }

  @Test
  void takesTheNearestLabelAndNothingBeyondTheEdge() {
    Image labels = Image.ofScalars(box(2, 1, 1, 4, 3, 0, 0), Unit.ONE, voxel -> 1 + 4 * voxel);
    assertThat(values(ResampledSource.onto(labels, box(6, 1, 1, 2, 0, 0, 0), false)))
        .isEqualTo(new double[] {Double.NaN, 1, 1, 5, 5, Double.NaN});
  }

  @Test
  void keepsTheEdgeOfAMaskedMapWhereItIs() {
    double[] held = {1, 3, Double.NaN};
    Image map = Image.ofScalars(box(3, 1, 1, 4, 1, 0, 0), Unit.ONE, voxel -> held[voxel]);
    assertThat(values(ResampledSource.onto(map, box(6, 1, 1, 2, 0, 0, 0), true)))
        .isEqualTo(new double[] {1, 1.5, 2.5, 3, Double.NaN, Double.NaN});
  }

  @Test
  void tellsABoxOfTheSameVoxelsFromAnotherGrid() {
    Geometry swapped =
        Affines.geometry(
            2,
            3,
            2,
            new double[] {0, -2, 0},
            new double[] {2, 0, 0},
            new double[] {0, 0, 2},
            new double[] {4, 6, -2});
    assertThat(new IndexMap(swapped, TARGET).sharesVoxels()).isTrue();
    assertThat(new IndexMap(box(3, 3, 3, 2, 1, 0, 0), TARGET).sharesVoxels()).isFalse();
    assertThat(new IndexMap(box(3, 3, 3, 1, 0, 0, 0), TARGET).sharesVoxels()).isFalse();
    assertThat(new IndexMap(box(3, 3, 3, 2.2, 0, 0, 0), TARGET).sharesVoxels()).isFalse();
  }
}
