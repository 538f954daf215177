package org.perfusionlexicon.perfusion.internal.aif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.engine.block.Remarks;

class GivenAifTest {
  private static final Vector TIMES = Vector.of(new double[] {0, 2, 4, 6}, "s");
  private static final Geometry ROW = Geometry.of(4, 1, 1);

  private static Curve curve(double... values) {
    return new Curve(Vector.of(values, "mM"), TIMES);
  }

  private static ProcessCall table() {
    return ProcessCall.of("P.AE2.001")
        .with("table", curve(0, 4, 2, 0))
        .with("compartment", "plasma");
  }

  private static double[] values(ProcessCall call) {
    return call.run().get("aif", Curve.class).toArray();
  }

  private static String quantity(ProcessCall call) {
    return call.bind().signature().outputs().get(0).quantity().toString();
  }

  private static ProcessCall region(IntPredicate inside) {
    return ProcessCall.of("P.AE2.002")
        .with(
            "concentration",
            Image.ofCurves(
                ROW,
                TIMES,
                Unit.MILLIMOLAR,
                v -> new double[] {0, v, 2 * v, v == 2 ? Double.NaN : 1}))
        .with("Q.SE1.002", Mask.of(ROW, inside));
  }

  @Test
  void averagesARegionWithoutItsFailedVoxels() {
    Remarks remarks = new Remarks();
    assertThat(region(v -> v > 0).run(remarks).main()).isEqualTo(curve(0, 2, 4, 1));
    assertThat(remarks.warnings()).singleElement().asString().startsWith("1 of the 3 voxels");
    assertThat(quantity(region(v -> true))).isEqualTo("Q.IC1.001.a,b");
  }

  @Test
  void refusesARegionWithNothingInIt() {
    assertThatThrownBy(() -> region(v -> false).run()).hasMessageContaining("is empty");
    assertThatThrownBy(() -> region(v -> v == 2).run())
        .hasMessageContaining("none of the 1 voxels");
  }

  @Test
  void interpolatesATableButDoesNotExtrapolateOrGuessItsCompartment() {
    assertThat(values(table().with("times", "[1, 5] s"))).containsExactly(2, 1);
    assertThat(quantity(table())).isEqualTo("Q.IC1.001.a,p");
    assertThatThrownBy(() -> table().with("times", "[1, 7] s").run())
        .hasMessageContaining("needed at 7 s");
    assertThatThrownBy(() -> ProcessCall.of("P.AE2.001").with("table", curve(0, 4, 2, 0)).run())
        .hasMessageContaining("blood or of plasma");
  }

  @Test
  void takesAModelsCompartment() {
    ProcessCall literature = ProcessCall.of("P.AE2.001").with("times", "[0, 10] min");
    ProcessCall weinmann =
        literature.with("model", ProcessCall.of("M.IC2.003").with("dose", "0.1 mmol/kg"));
    assertThat(quantity(literature.with("model", "M.IC2.001"))).isEqualTo("Q.IC1.001.a,b");
    assertThat(quantity(weinmann)).isEqualTo("Q.IC1.001.a,p");
    assertThat(values(weinmann)[1])
        .isCloseTo(0.1 * (3.99 * Math.exp(-1.44) + 4.78 * Math.exp(-0.111)), within(1e-3));
  }

  @Test
  void fitsAModelToAMeasuredCurve() {
    Curve measured = curve(8, 4, 2, 1);
    ProcessCall model = ProcessCall.of("M.DM1.999/formula").with("formula", "a * exp(-x / b)");
    assertThat(
            values(
                ProcessCall.of("P.AE2.003").with("concentration", measured).with("model", model)))
        .containsExactly(measured.toArray(), within(1e-6));
  }

  @Test
  void correctsForPartialVolumeByAFactorOrAVein() {
    ProcessCall estimate = ProcessCall.of("P.AE1.001").with("method", table());
    assertThat(values(estimate.with("correction", "P.AE3.001"))).containsExactly(0, 4, 2, 0);
    assertThat(values(estimate.with("correction", ProcessCall.of("P.AE3.001").with("factor", 2))))
        .containsExactly(0, 8, 4, 0);
    ProcessCall byVein =
        estimate.with("correction", ProcessCall.of("P.AE3.001").with("vein", curve(0, 3, 6, 0)));
    assertThat(values(byVein)).containsExactly(0, 6, 3, 0);
    assertThat(quantity(byVein)).isEqualTo("Q.IC1.001.a,p");
  }

  @Test
  void rebuildsTheFullDoseFromShiftedCopiesOfAPrebolus() {
    ProcessCall estimate = ProcessCall.of("P.AE1.001").with("method", table());
    ProcessCall dual = ProcessCall.of("P.AE3.002").with("ratio", 2.5);
    assertThat(values(estimate.with("preparation", dual))).containsExactly(0, 10, 5, 0);
    assertThat(
            values(
                estimate
                    .with(
                        "preparation",
                        dual.with("prebolus", curve(0, 2, 0, 0)).with("duration", "2 s"))
                    .with("correction", ProcessCall.of("P.AE3.001").with("factor", 3))))
        .containsExactly(0, 6, 6, 3);
  }
}
