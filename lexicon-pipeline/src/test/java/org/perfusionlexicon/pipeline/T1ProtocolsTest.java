package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.recipe;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** The t1 recipe on protocols that are not the textbook's. */
class T1ProtocolsTest {
  private static final double[] T1 = {0.3, 0.7, 1, 1.6, 2.4};

  /** Magnitudes after a readout at 90 degrees, recovery, an inversion, and recovery again. */
  private static Pipeline inversion(double efficiency, DoubleUnaryOperator tr, double... delays) {
    Image signal =
        Image.ofCurves(
            Geometry.of(T1.length, 1, 1),
            Vector.of(delays, "s"),
            Unit.ARBITRARY,
            v ->
                Arrays.stream(delays)
                    .map(
                        ti -> {
                          double before = 1 - Math.exp(-(tr.applyAsDouble(ti) - ti) / T1[v]);
                          return 900
                              * Math.abs(1 - (1 + efficiency * before) * Math.exp(-ti / T1[v]));
                        })
                    .toArray());
    return recipe("t1").with("recovery", signal).with("model", "IR");
  }

  private static Run assertT1(Pipeline study) {
    Run run = study.run();
    assertThat(map(run, "T1")).containsExactly(T1, within(1e-4));
    return run;
  }

  @Test
  void fourDelaysAllowForAShortTrAndAnImperfectPulse() {
    Pipeline study = inversion(0.85, ti -> 2.55, 0.05, 0.4, 1.1, 2.5);
    assertThat(assertT1(study).warnings()).isEmpty();
    assertThat(map(assertT1(study.with("recovery_tr", "2.55 s")), "S0")[4])
        .isCloseTo(900, within(0.1));
  }

  @Test
  void eachDelayMayHaveItsOwnTr() {
    assertT1(
        inversion(0.9, ti -> ti + 1, 0.1, 0.3, 0.8, 1.5, 3)
            .with("recovery_tr", "[1.1, 1.3, 1.8, 2.5, 4] s"));
  }

  @Test
  void threeDelaysNeedBothToBeGiven() {
    Pipeline study = inversion(0.9, ti -> 2.55, 0.05, 0.6, 2.5);
    assertThat(study.run().warnings()).singleElement().asString().contains("perfect", "TR is long");
    assertThat(assertT1(study.with("recovery_tr", "2.55 s").with("efficiency", 0.9)).warnings())
        .isEmpty();
  }

  @Test
  void eachFlipAngleMayHaveItsOwnTrHoweverLong() {
    double[] flips = {Math.toRadians(10), Math.toRadians(40), Math.toRadians(90)};
    double[] trs = {0.3, 0.6, 0.9};
    Image signal =
        Image.ofCurves(
            Geometry.of(T1.length, 1, 1),
            Vector.adopt(flips, Unit.parse("deg")),
            Unit.ARBITRARY,
            v ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        i -> {
                          double e = Math.exp(-trs[i] / T1[v]);
                          return 900 * Math.sin(flips[i]) * (1 - e) / (1 - Math.cos(flips[i]) * e);
                        })
                    .toArray());
    Pipeline study = recipe("t1").with("vfa", signal).with("vfa_tr", Vector.of(trs, "s"));
    assertT1(study);
    assertThatThrownBy(() -> study.with("t1_fit", "linear").run())
        .hasMessageContaining("differ in TR");
  }
}
