package org.perfusionlexicon.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;

class SliceViewTest {
  private static Geometry placed(int nx, int ny, int nz, double... affine) {
    Geometry.Placement placement = new Geometry.Placement(1, Plain.list(affine));
    return new Geometry(
        nx, ny, nz, List.of(1.0, 1.0, 1.0), Geometry.Placement.UNKNOWN, placement, List.of());
  }

  private static double world(Geometry geometry, int voxel, int axis) {
    List<Double> row = geometry.placement().affine().subList(4 * axis, 4 * axis + 4);
    int y = voxel / geometry.nx() % geometry.ny();
    int z = voxel / geometry.nx() / geometry.ny();
    return row.get(0) * (voxel % geometry.nx()) + row.get(1) * y + row.get(2) * z;
  }

  /** How far the second voxel lies from the first towards a side of the patient, in mm. */
  private static double towards(char side, Geometry geometry, int from, int to) {
    int index = "RASLPI".indexOf(side);
    return (index < 3 ? 1 : -1)
        * (world(geometry, to, index % 3) - world(geometry, from, index % 3));
  }

  @Test
  void inEveryOrderAndSenseOfTheAxesTheLettersAndThePitchAreTrue() {
    double[] spacing = {1.5, 2, 5};
    for (String order : List.of("012", "021", "102", "120", "201", "210")) {
      for (int flips = 0; flips < 8; flips++) {
        for (int thick = 0; thick < 3; thick++) {
          double[] affine = {0, 0, 0, -10, 0, 0, 0, -20, 0, 0, 0, 5};
          for (int axis = 0; axis < 3; axis++) {
            affine[4 * (order.charAt(axis) - '0') + axis] =
                ((flips >> axis & 1) == 0 ? 1 : -1) * spacing[(axis + 5 - thick) % 3];
          }
          Geometry geometry = placed(3, 4, 5, affine);
          SliceView view = SliceView.of(geometry, 512);
          int[] voxels = view.voxels(1);
          assertThat(view.through()).isEqualTo(thick);
          assertThat(view.letters())
              .isEqualTo(List.of("APSI", "RLSI", "RLAP").get(order.charAt(thick) - '0'));
          assertThat(towards(view.letters().charAt(1), geometry, voxels[0], voxels[1]))
              .isEqualTo(view.across().pitch());
          assertThat(
                  towards(
                      view.letters().charAt(3),
                      geometry,
                      voxels[0],
                      voxels[view.across().pixels()]))
              .isEqualTo(view.down().pitch());
        }
      }
    }
  }

  @Test
  void anObliqueSliceTakesTheNearestLettersAndStatesItsTilt() {
    double cos = Math.cos(Math.toRadians(60));
    double sin = Math.sin(Math.toRadians(60));
    SliceView view =
        SliceView.of(placed(4, 4, 1, 1, 0, 0, 0, 0, cos, -sin, 0, 0, sin, cos, 0), 512);
    assertThat(view.plane()).isEqualTo("coronal");
    assertThat(view.tilt()).isCloseTo(30, within(1e-9));
  }

  @Test
  void withNoOrientationOnRecordThereAreNoLetters() {
    SliceView view = SliceView.of(Geometry.of(2, 1, 2), 512);
    assertThat(view.letters()).isEmpty();
    assertThat(view.slices()).isOne();
    assertThat(view.voxels(0)).containsExactly(2, 3, 0, 1);
  }

  @Test
  void voxelSizesAloneAreNoOrientation() {
    assertThat(SliceView.of(placed(4, 4, 2, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 5, 0), 512).letters())
        .isEmpty();
  }

  @Test
  void aLatticeMissesNoIsland() {
    assertThat(Subset.lattice(6, 3, 3, pixel -> pixel == 0 || pixel % 6 > 2))
        .containsExactly(0, 10);
  }
}
