package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.exchange;
import static org.perfusionlexicon.pipeline.DceStudy.fromConcentration;
import static org.perfusionlexicon.pipeline.DceStudy.fromSignal;
import static org.perfusionlexicon.pipeline.DceStudy.ktrans;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.recipe;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.spgr;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** The choices that the dce and t1 recipes offer. */
class DceRecipeTest {
  private static final double[] PLASMA = plasma(5);
  private static final double[] TISSUE = tofts(PLASMA, 0.24, 0.2, 0.04);
  private static final double[] EXCHANGE = exchange(PLASMA, 0.008, 0.002, 0.2, 0.08);

  private static Pipeline fit(double[]... voxels) {
    return fromConcentration(voxels).with("aif", curve(PLASMA));
  }

  private static Image series(DoubleUnaryOperator signal, double... settings) {
    return new Image(
        Geometry.of(1, 1, 1),
        settings.length,
        Unit.ARBITRARY,
        voxels -> new double[][] {Arrays.stream(settings).map(signal).toArray()});
  }

  @Test
  void writesEachModelsOwnResults() {
    assertThat(fit(TISSUE).run().names())
        .containsExactlyInAnyOrder(
            "Ktrans",
            "ve",
            "vp",
            "Ktrans_sd",
            "ve_sd",
            "vp_sd",
            "sse",
            "kep",
            "kep_sd",
            "iAUC",
            "iAUC_relative",
            "aif");
    assertThat(fit(TISSUE).with("model", "PM").run().names())
        .containsExactlyInAnyOrder(
            "PS", "vp", "PS_sd", "vp_sd", "sse", "iAUC", "iAUC_relative", "aif");
    assertThat(fit(TISSUE).with("derived", "no").with("delay", "fit").run().names())
        .contains("Ta", "Ta_sd")
        .doesNotContain("kep");
  }

  @Test
  void derivesEachModelsOwnIdentities() {
    assertThat(map(fit(TISSUE).run(), "kep")[0]).isCloseTo(0.02, within(1e-6));
    Run mixed = fit(EXCHANGE).with("model", "2cxm").run();
    assertThat(map(mixed, "E")[0]).isCloseTo(0.2, within(1e-4));
    assertThat(map(mixed, "MTT")[0]).isCloseTo(8, within(1e-2));
    Run tube = fit(EXCHANGE).with("model", "AATHM").run();
    double flow = map(tube, "Fp")[0];
    assertThat(map(tube, "E")[0]).isCloseTo(1 - Math.exp(-map(tube, "PS")[0] / flow), within(1e-6));
    assertThat(map(tube, "MTT")[0]).isCloseTo(map(tube, "vp")[0] / flow, within(1e-4));
  }

  @Test
  void propagatedIntervalsCoverTheTruth() {
    Random random = new Random(1);
    Run run =
        fit(Stream.generate(() -> sampled(frame -> TISSUE[frame] + 0.01 * random.nextGaussian()))
                .limit(600)
                .toArray(double[][]::new))
            .run();
    double[] kep = map(run, "kep");
    double[] sd = map(run, "kep_sd");
    // Student's t for 42 degrees of freedom.
    assertThat(
            IntStream.range(0, 600).filter(i -> Math.abs(kep[i] - 0.02) < 2.018 * sd[i]).count()
                / 600.0)
        .isBetween(0.92, 0.98);
  }

  @Test
  void autoMapsTheModelOfEachVoxel() {
    Random random = new Random(3);
    Run run =
        fit(Stream.of(TISSUE, EXCHANGE)
                .map(curve -> sampled(frame -> curve[frame] + 0.002 * random.nextGaussian()))
                .toArray(double[][]::new))
            .with("model", "auto")
            .run();
    assertThat(
            Arrays.stream(map(run, "choice"))
                .mapToObj(label -> run.labels("choice").get((int) label - 1)))
        .containsExactly("ETM", "2CXM");
    assertThat(map(run, "kep")[0]).isCloseTo(0.02, within(1e-3));
    assertThat(map(run, "E")[0]).isNaN();
    assertThat(map(run, "E")[1]).isCloseTo(0.2, within(0.02));
    assertThat(run.statusCounts()).containsEntry(Status.OK, 2);
  }

  @Test
  void takesAFixedOrFittedDelay() {
    Pipeline late = fit(tofts(plasma(7), 0.24, 0.2, 0.04));
    assertThat(ktrans(late.with("delay", "8 s"))).isCloseTo(0.24, within(1e-5));
    assertThat(map(late.with("delay", "fit").run(), "Ta")[0]).isCloseTo(8, within(0.01));
  }

  @Test
  void passesBoundsWeightsAndTheOptimizerToTheFit() {
    Pipeline spoiled = fit(sampled(frame -> TISSUE[frame] + (frame == 6 ? 1 : 0)));
    assertThat(ktrans(spoiled.with("skip_frames", 7))).isCloseTo(0.24, within(1e-4));
    assertThat(
            ktrans(
                spoiled
                    .with("weights", Vector.of(sampled(frame -> frame == 6 ? 0 : 1)))
                    .with("optimizer", "G.OP1.999/gauss-newton")))
        .isCloseTo(0.24, within(1e-4));
    Run bounded =
        fit(TISSUE)
            .with("upper", Map.of("Ktrans", "0.1 /min"))
            .with("initial", Map.of("Ktrans", "0.05 /min"))
            .run();
    assertThat(60 * map(bounded, "Ktrans")[0]).isCloseTo(0.1, within(1e-7));
    assertThat(bounded.status(0)).isEqualTo(Status.ON_BOUND);
  }

  @Test
  void startsAPopulationAifAtTheBolus() {
    Pipeline parker = fromConcentration(TISSUE).with("aif_blood", "M.IC2.001").with("hct", 0.5);
    for (Map.Entry<Pipeline, Double> start :
        Map.of(parker, 16.0, parker.with("arrival", "0.5 min"), 30.0).entrySet()) {
      Curve aif = (Curve) start.getKey().run().get("aif");
      int peak =
          IntStream.range(0, aif.size())
              .boxed()
              .max(Comparator.comparingDouble(aif::get))
              .orElseThrow();
      // Parker's curve is 6.04 mM in blood 10 s after its start, which falls between two frames.
      assertThat(aif.x(peak)).isEqualTo(start.getValue() + 10);
      assertThat(aif.get(peak)).isCloseTo(2 * 6.04, within(0.02));
    }
  }

  @Test
  void b1ActsOnBothT1AndTheDynamicSeries() {
    Pipeline study =
        fromSignal(sampled(frame -> spgr(1 / 1.2 + 4.5 * TISSUE[frame], 0.8 * 20)))
            .with("aif", curve(PLASMA))
            .with("vfa", series(flip -> spgr(1 / 1.2, 0.8 * flip), 2, 8, 15))
            .with("vfa_flip", "[2, 8, 15] deg")
            .with("vfa_tr", "3.14 ms")
            .with("b1", 0.8);
    assertThat(ktrans(study)).isCloseTo(0.24, within(1e-5));
    assertThat(ktrans(study.with("t1_fit", "linear"))).isCloseTo(0.24, within(1e-5));
    assertThatThrownBy(() -> study.with("vfa_flip", "[2, 8, 15, 20] deg").run())
        .hasMessageContaining("vfa_flip")
        .hasMessageContaining("3")
        .hasMessageContaining("4");
  }

  @Test
  void t1ComesFromFlipAnglesOrRecovery() {
    Run vfa =
        recipe("t1")
            .with("vfa", series(flip -> spgr(0.8, flip), 3, 16))
            .with("vfa_flip", "[3, 16] deg")
            .with("vfa_tr", "3.14 ms")
            .run();
    assertThat(vfa.names()).containsExactly("R10", "T1", "S0", "R10_sd", "T1_sd", "S0_sd");
    assertThat(vfa.scalar("T1").in("ms")).isCloseTo(1250, within(0.01));
    assertThat(vfa.status(0)).isEqualTo(Status.OK);
    Pipeline recovery = recipe("t1").with("delays", "[100, 500, 1000, 3000] ms");
    Map.of("SR", 1, "M.SM2.003", 1, "IR", 2, "M.SM2.005", 2)
        .forEach(
            (model, depth) ->
                assertThat(
                        recovery
                            .with(
                                "recovery",
                                series(
                                    t -> 70 * Math.abs(1 - depth * Math.exp(-0.8 * t)),
                                    0.1,
                                    0.5,
                                    1,
                                    3))
                            .with("model", model)
                            .run()
                            .scalar("R10")
                            .value())
                    .as(model)
                    .isCloseTo(0.8, within(1e-5)));
  }
}
