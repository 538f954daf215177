package org.perfusionlexicon.perfusion.internal.aif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;

class AutomaticAifTest {
  private static ProcessCall search(String code, Vessels vessels) {
    return ProcessCall.of(code)
        .with("concentration", vessels.image(vessels.dce() ? Unit.MILLIMOLAR : Unit.parse("1/s")));
  }

  private static void assertArterial(ProcessCall call, Vessels vessels) {
    Remarks remarks = new Remarks();
    Results results = call.run(remarks);
    assertThat(results.get("mask", Mask.class).voxels())
        .hasSizeGreaterThan(2)
        .allMatch(voxel -> voxel < Vessels.PURE);
    assertThat(results.get("aif", Curve.class).toArray())
        .containsExactly(
            Arrays.stream(vessels.times().toArray()).map(vessels::blood).toArray(),
            within(2 * vessels.noise() + 1e-12));
    assertThat(remarks.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "P.AE2.004, true, 0",
    "P.AE2.004, true, 0.02",
    "P.AE2.004, false, 0",
    "P.AE2.004, false, 0.02",
    "P.AE2.005, true, 0",
    "P.AE2.005, true, 0.02",
    "P.AE2.005, false, 0.02"
  })
  void choosesPureArteryOverVeinSpikesAndBackground(String code, boolean dce, double noise) {
    Vessels vessels = new Vessels(dce, true, true, noise);
    assertArterial(search(code, vessels), vessels);
  }

  @Test
  void doesSoWhateverTheSettings() {
    Vessels vessels = new Vessels(true, true, true, 0.01);
    for (int k = 1; k <= 8; k++) {
      assertArterial(
          search("P.AE2.004", vessels)
              .with("Q.AE1.001", k)
              .with("seed", k)
              .with("candidates", 10 * k * k),
          vessels);
      assertArterial(
          search("P.AE2.005", vessels).with("Q.AE1.002", List.of(1.1 + k / 4.0, 1e-3, k, 0)),
          vessels);
    }
  }

  @Test
  void givesTheMeanOfItsMaskInTheUnitOfTheData() {
    Vessels vessels = new Vessels(false, true, true, 0.02);
    Results found = ProcessCall.of("P.AE1.001").with("method", search("P.AE2.004", vessels)).run();
    Curve again =
        search("P.AE2.002", vessels)
            .with("mask", found.get("mask", Mask.class))
            .run()
            .get("aif", Curve.class);
    assertThat(found.get("aif", Curve.class).toArray())
        .containsExactly(again.toArray(), within(1e-12));
    assertThat(found.get("aif", Curve.class).unit()).isEqualTo(Unit.parse("1/s"));
  }

  @Test
  void searchesOnlyTheMask() {
    ProcessCall call =
        search("P.AE2.004", new Vessels(true, true, true, 0.01))
            .with("mask", Mask.of(Vessels.GEOMETRY, voxel -> voxel >= 20));
    assertThat(call.run().get("mask", Mask.class).voxels())
        .isNotEmpty()
        .allMatch(voxel -> voxel >= 20 && voxel < Vessels.PURE);
  }

  @Test
  void refusesASeriesWithNoBolus() {
    assertThatThrownBy(() -> search("P.AE2.004", new Vessels(true, true, false, 0.02)).run())
        .hasMessageContaining("no bolus");
  }

  @Test
  void warnsWhenThereIsOnlyAVein() {
    Remarks remarks = new Remarks();
    search("P.AE2.004", new Vessels(false, false, true, 0.005)).run(remarks);
    assertThat(remarks.warnings()).singleElement().asString().contains("may not be arterial");
  }

  @Test
  void prefersTheEarlierAndTheSharperCluster() {
    Vector times = Vector.of(0, 1, 2, 3, 4, 5, 6, 7);
    Cluster early = new Cluster(List.of(), new Curve(Vector.of(0, 1, 2, 1, 0, 0, 0, 0), times));
    Cluster late = new Cluster(List.of(), new Curve(Vector.of(0, 0, 0, 3, 6, 3, 0, 0), times));
    List<Cluster> both = List.of(early, late);
    assertThat(both).extracting(c -> new KMeansAif().merit(c, both)).containsExactly(-2.0, -4.0);
    assertThat(both)
        .extracting(c -> new FuzzyAif().merit(c, both))
        .containsExactly(2.0 / (2 * 2), 6.0 / (4 * 2));
  }

  @Test
  void sharesAPointMidwayBetweenTwoFuzzyClusters() {
    List<double[]> points = List.of(new double[] {-1}, new double[] {0}, new double[] {1});
    double[][] memberships =
        FuzzyCMeans.memberships(points, List.of(new double[] {-3}, new double[] {2}), 2, 1e-12);
    assertThat(memberships[1]).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    assertThat(memberships[0][0]).isGreaterThan(0.95).isCloseTo(memberships[2][1], within(1e-9));
  }
}
