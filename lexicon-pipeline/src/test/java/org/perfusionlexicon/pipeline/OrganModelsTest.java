package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.exchange;
import static org.perfusionlexicon.pipeline.DceStudy.fromConcentration;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.scaled;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Mask;

/** The dce recipe with models that have other inputs than the AIF. */
class OrganModelsTest {
  private static final double[] ARTERY = plasma(5);
  private static final double[] PORTAL = tofts(ARTERY, 5, 1, 0);
  private static final double[] MIXED = sampled(frame -> 0.3 * ARTERY[frame] + 0.7 * PORTAL[frame]);
  private static final double[] LIVER = tofts(MIXED, 1.2, 0.25, 0);

  private static Mask voxel(int index) {
    return Mask.of(Geometry.of(2, 1, 1), voxel -> voxel == index);
  }

  private static Pipeline liver(String model, double[]... voxels) {
    return fromConcentration(voxels).with("aif", curve(ARTERY)).with("model", model);
  }

  @Test
  void takesThePortalVeinFromAMaskAsWholeBlood() {
    Run run =
        liver("dual-input", LIVER, scaled(PORTAL, 1 - DceStudy.HEMATOCRIT))
            .with("portal_mask", voxel(1))
            .run();
    assertThat(map(run, "Fp")[0]).isCloseTo(0.02, withinPercentage(0.01));
    assertThat(map(run, "arterial_fraction")[0]).isCloseTo(0.3, withinPercentage(0.01));
    assertThat(map(run, "ve")[0]).isCloseTo(0.25, withinPercentage(0.01));
  }

  @Test
  void findsUptakeAndChoosesItWhereItIs() {
    // Exchange with a space so large that nothing returns is uptake.
    double[] taking = exchange(MIXED, 0.02, 0.001, 1e9, 0.25);
    Run run =
        liver("auto", taking, LIVER)
            .with("candidates", "TM,dual-input,dual-input-uptake")
            .with("portal", curve(PORTAL))
            .run();
    assertThat(map(run, "Ki")[0]).isCloseTo(0.001, withinPercentage(0.01));
    assertThat(map(run, "arterial_fraction"))
        .containsExactly(new double[] {0.3, 0.3}, within(1e-4));
  }

  @Test
  void asksForThePortalInputByName() {
    assertThatThrownBy(() -> liver("dual-input", LIVER).run())
        .hasMessageContaining("Give portal")
        .hasMessageNotContaining("Blood is not plasma");
  }

  @Test
  void takesAReferenceTissueFromAMaskWithItsValuesByName() {
    Run run =
        fromConcentration(tofts(ARTERY, 0.24, 0.3, 0), tofts(ARTERY, 0.06, 0.12, 0))
            .with("model", "reference-tissue")
            .with("reference", voxel(1).toImage())
            .with("Ktrans_ref", "0.06 /min")
            .with("ve_ref", "12 %")
            .run();
    assertThat(map(run, "Ktrans")[0]).isCloseTo(0.004, withinPercentage(0.5));
    assertThat(map(run, "ve")[0]).isCloseTo(0.3, withinPercentage(0.5));
    assertThat(run.names()).doesNotContain("aif");
  }
}
