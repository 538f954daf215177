package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;

class PerRegionTest {
  private static final double[] PLASMA = DceStudy.plasma(6);
  private static final double[] SLOW = DceStudy.tofts(PLASMA, 0.1, 0.3, 0.02);
  private static final double[] FAST = DceStudy.tofts(PLASMA, 0.4, 0.2, 0.05);

  private static Image row(Unit unit, double... values) {
    return Image.ofScalars(Geometry.of(values.length, 1, 1), unit, voxel -> values[voxel]);
  }

  private static Pipeline twoTissues() {
    return DceStudy.fromConcentration(
            DceStudy.scaled(FAST, 0.5),
            DceStudy.scaled(SLOW, 1.2),
            DceStudy.scaled(FAST, 1.5),
            DceStudy.scaled(SLOW, 0.8),
            PLASMA)
        .with("aif", DceStudy.curve(PLASMA))
        .with("per", "region");
  }

  @Test
  void eachLabelHasTheFitOfItsMeanCurveInRisingOrder() {
    Run run = twoTissues().with("regions", row(Unit.ONE, 10, 2, 10, 2, 0)).run();
    assertThat(run.geometry().orElseThrow().names()).containsExactly("2", "10");
    assertThat(run.warnings()).isEmpty();
    assertThat(DceStudy.map(run, "Ktrans"))
        .containsExactly(new double[] {0.1 / 60, 0.4 / 60}, within(1e-6));
  }

  @Test
  void theMaskLimitsEachRegionAndMayEmptyOne() {
    Run run =
        twoTissues()
            .with("regions", row(Unit.ONE, 1, 2, 1, 2, 0))
            .with("mask", row(Unit.ONE, 1, 0, 0, 0, 1))
            .run();
    assertThat(DceStudy.map(run, "Ktrans")[0]).isCloseTo(0.2 / 60, within(1e-6));
    assertThat(run.statusCounts()).containsEntry(Status.OUTSIDE_MASK, 1);
  }

  @Test
  void theArteryIsReadFromVoxelsAndAVoxelWithNoT1IsLeftOut() {
    Run run =
        DceStudy.fromSignal(
                DceStudy.signal(SLOW, 1),
                DceStudy.signal(FAST, 1),
                DceStudy.signal(DceStudy.scaled(PLASMA, 1 - DceStudy.HEMATOCRIT), 1.44))
            .with("t1", row(Unit.SECOND, 1, 0, 1))
            .with("t1_blood", "1.44 s")
            .with("aif_mask", row(Unit.ONE, 0, 0, 1))
            .with("regions", row(Unit.ONE, 1, 1, 0))
            .with("per", "region")
            .run();
    assertThat(DceStudy.map(run, "Ktrans")).containsExactly(new double[] {0.1 / 60}, within(1e-6));
    assertThat(run.warnings()).anyMatch(warning -> warning.startsWith("1 of the regions' voxels"));
  }

  @Test
  void regionsAreAskedFor() {
    assertThatThrownBy(() -> twoTissues().run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("regions");
  }
}
