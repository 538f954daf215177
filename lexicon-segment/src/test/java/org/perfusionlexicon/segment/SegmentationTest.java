package org.perfusionlexicon.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class SegmentationTest {
  private static final Geometry BOX = Geometry.of(5, 4, 3);

  private static int[] voxels(ProcessCall call) {
    return ((Mask) call.run().main()).voxels().toArray();
  }

  private static Image map(IntPredicate one) {
    return Image.ofScalars(BOX, Unit.ONE, v -> one.test(v) ? 1 : 0);
  }

  @Test
  void thresholdsTheSamplesOfACurveWithBothEndsIncluded() {
    ProcessCall create =
        ProcessCall.of("G.SE1.001")
            .with("data", "[1, 2, nan, 3, 4] uM")
            .with("grid", "[0, 1, 2, 3, 4] s");
    assertThat(
            voxels(
                create.with(
                    "method", ProcessCall.of("G.SE2.002").with("lower", 2).with("upper", "3 uM"))))
        .containsExactly(1, 3);
    assertThat(voxels(create.with("method", ProcessCall.of("G.SE2.002").with("upper", 2))))
        .containsExactly(0, 1);
    assertThatThrownBy(() -> create.with("method", "G.SE2.002").run())
        .hasMessageContaining("no threshold");
  }

  @Test
  void refusesToThresholdASeries() {
    Image series = Image.ofCurves(BOX, Vector.of(0, 1), Unit.ONE, v -> new double[2]);
    assertThatThrownBy(
            () -> ProcessCall.of("G.SE2.002").with("data", series).with("lower", 0).run())
        .hasMessageContaining("Reduce the series");
  }

  @Test
  void makesWhatIsMaskedOutMissing() {
    ProcessCall apply = ProcessCall.of("G.SE1.002");
    assertThat(
            apply
                .with("data", "[1, 2, 3] mM")
                .with("grid", "[0, 1, 2]")
                .with("mask", "[1, 0, 1]")
                .run()
                .get("data", Curve.class)
                .data())
        .hasToString("[1, nan, 3] mM");
    Image masked =
        apply
            .with("data", map(v -> true))
            .with("mask", Mask.of(BOX, v -> v == 7))
            .run()
            .get("data", Image.class);
    assertThat(masked.read(8)[0][0]).isNaN();
    assertThat(masked.read(8, 7)[1]).containsExactly(1);
  }

  @Test
  void growsThroughFacesOnlyAndNeverAroundAnEdge() {
    int seed = BOX.index(4, 1, 0);
    List<Integer> bright =
        List.of(seed, BOX.index(4, 1, 1), BOX.index(0, 2, 0), BOX.index(3, 2, 0));
    ProcessCall grow =
        ProcessCall.of("G.SE2.003").with("data", map(bright::contains)).with("lower", 1);
    assertThat(voxels(grow.with("seeds", "[5, 2, 1]"))).containsExactly(seed, BOX.index(4, 1, 1));
    assertThatThrownBy(() -> grow.with("seeds", "[1, 1, 1]").run())
        .hasMessageContaining("outside the thresholds");
    assertThatThrownBy(() -> grow.with("seeds", "[0, 1, 1]").run())
        .hasMessageContaining("counted from 1");
    assertThatThrownBy(() -> grow.with("seeds", "[5, 2]").run())
        .hasMessageContaining("[x, y, slice]");
  }

  @Test
  void growsALargeRegionAndAlongACurve() {
    Image cube = Image.ofScalars(Geometry.of(60, 60, 60), Unit.ONE, v -> 1);
    assertThat(
            voxels(
                    ProcessCall.of("G.SE2.003")
                        .with("data", cube)
                        .with("lower", 1)
                        .with("seeds", "[1, 1, 1]"))
                .length)
        .isEqualTo(216_000);
    assertThat(
            voxels(
                ProcessCall.of("G.SE2.003")
                    .with("data", "[5, 0, 5, 5, 0, 5]")
                    .with("lower", 1)
                    .with("seeds", "[3, 6]")))
        .containsExactly(2, 3, 5);
  }

  @Test
  void fillsPolygonsWithTheirOutlines() {
    ProcessCall draw = ProcessCall.of("G.SE2.001").with("data", map(v -> true));
    assertThat(voxels(draw.with("polygons", "[[1, 1, 2], [3, 1, 2], [1, 3, 2]]")))
        .containsExactly(20, 21, 22, 25, 26, 30);
    assertThat(
            voxels(
                draw.with(
                    "polygons", "[[1.5, 1.5, 1], [1.5, 2.5, 1], [3.5, 2.5, 1], [3.5, 1.5, 1]]")))
        .containsExactly(6, 7);
    assertThatThrownBy(() -> draw.with("polygons", "[[1, 1, 4], [3, 1, 4], [1, 3, 4]]").run())
        .hasMessageContaining("corner 1");
    assertThat(voxels(ProcessCall.of("G.SE2.001").with("mask", map(v -> v == 3))))
        .containsExactly(3);
    assertThat(new Freehand().signature().isManual()).isTrue();
  }

  @Test
  void numbersClustersByTheirMeanWhateverTheSeed() {
    ProcessCall cluster =
        ProcessCall.of("G.SE2.004").with("data", "[9, 1, 5, nan, 1.2, 5.1, 9.3]").with("k", 3);
    for (int seed = 0; seed < 5; seed++) {
      assertThat(voxels(cluster.with("seed", seed).with("index", 1))).containsExactly(1, 4);
      assertThat(voxels(cluster.with("seed", seed).with("index", 3))).containsExactly(0, 6);
    }
    assertThatThrownBy(() -> cluster.with("k", 7).with("index", 1).run())
        .hasMessageContaining("only 6 distinct");
  }

  @Test
  void clustersWholeCurvesWithinAMask() {
    Image series =
        Image.ofCurves(
            BOX,
            Vector.of(0, 1),
            Unit.ONE,
            v -> v % 2 == 0 ? new double[] {0, 5 + v * 1e-3} : new double[] {4.9, v * 1e-3});
    assertThat(
            voxels(
                ProcessCall.of("G.SE2.004")
                    .with("data", series)
                    .with("mask", Mask.of(BOX, v -> v < 6))
                    .with("k", 2)
                    .with("index", 2)))
        .containsExactly(0, 2, 4);
  }
}
