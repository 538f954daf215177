package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.pipeline.DceStudy.FRAMES;
import static org.perfusionlexicon.pipeline.DceStudy.HEMATOCRIT;
import static org.perfusionlexicon.pipeline.DceStudy.STEP;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.fromConcentration;
import static org.perfusionlexicon.pipeline.DceStudy.fromSignal;
import static org.perfusionlexicon.pipeline.DceStudy.ktrans;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.scaled;
import static org.perfusionlexicon.pipeline.DceStudy.signal;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;

/** Inputs that could pass for good ones, through the whole dce recipe. */
class DceFaultsTest {
  private static final double[] PLASMA = plasma(5);
  private static final double[] TISSUE = tofts(PLASMA, 0.25, 0.3, 0.04);
  private static final double[] SIGNAL = signal(TISSUE, 1);
  private static final double[] ARTERY = signal(scaled(PLASMA, 1 - HEMATOCRIT), 1.44);

  private static Pipeline study(double[]... voxels) {
    return fromSignal(voxels).with("t1", "1 s").with("aif", curve(PLASMA));
  }

  private static Image row(double... values) {
    return Image.ofScalars(Geometry.of(values.length, 1, 1), Unit.UNSTATED, voxel -> values[voxel]);
  }

  private static double[] spoiled(double value) {
    return sampled(frame -> frame == 20 ? value : SIGNAL[frame]);
  }

  @Test
  void unitsDoNotChangeTheResult() {
    double usual = ktrans(study(SIGNAL));
    assertThat(usual).isCloseTo(0.25, within(1e-5));
    assertThat(
            ktrans(
                study(SIGNAL)
                    .with("tr", "0.00314 s")
                    .with("t1", "1000 ms")
                    .with("dt", STEP / 60 + " min")))
        .isCloseTo(usual, within(1e-9));
  }

  @Test
  void refusesMissingAndImplausibleUnits() {
    assertThatThrownBy(() -> study(SIGNAL).with("tr", 3.14).run()).hasMessageContaining("unit");
    assertThatThrownBy(() -> study(SIGNAL).with("tr", "3.14 s").run()).hasMessageContaining("tr");
    assertThatThrownBy(() -> study(SIGNAL, SIGNAL).with("t1", row(1400, 1380)).run())
        .hasMessageContaining("unit");
    assertThatThrownBy(
            () ->
                study(SIGNAL, SIGNAL)
                    .with("t1", Image.ofScalars(Geometry.of(2, 1, 1), Unit.SECOND, voxel -> 1400))
                    .run())
        .hasMessageContaining("plausible");
    assertThatThrownBy(() -> study(SIGNAL, SIGNAL).with("b1", row(98, 104)).run())
        .hasMessageContaining("plausible");
  }

  @Test
  void refusesAFrameTimeOrHematocritOnTheWrongScale() {
    assertThatThrownBy(() -> study(SIGNAL).with("dt", "4 ms").run())
        .hasMessageContaining("'dt' is 4 ms");
    Pipeline blood = fromSignal(SIGNAL).with("t1", "1 s").with("aif_blood", curve(PLASMA));
    assertThatThrownBy(() -> blood.with("hct", "0.45 %").run()).hasMessageContaining("'hct' is");
  }

  @Test
  void warnsOfAnArterialMaskThatLiesInTissue() {
    Pipeline study = fromConcentration(tofts(PLASMA, 0.1, 0.4, 0.01), PLASMA);
    assertThat(study.with("aif_mask", row(1, 0)).run().warnings())
        .anyMatch(warning -> warning.contains("does not look like an artery"));
    assertThat(study.with("aif_mask", row(0, 1)).run().warnings()).isEmpty();
  }

  @Test
  void warnsOfAnArgumentThatContradictsTheFile(@TempDir Path folder) throws IOException {
    Path table = folder.resolve("dce.csv");
    Files.write(
        table,
        IntStream.range(-1, FRAMES)
            .mapToObj(i -> i < 0 ? "t [s],tissue [a.u.]" : i * STEP + "," + SIGNAL[i])
            .toList());
    Files.writeString(folder.resolve("dce.json"), "{\"FlipAngle\": 20}");
    Pipeline study = study(SIGNAL).with("signal", table.toString());
    assertThat(study.with("dt", "4 s").run().warnings()).isEmpty();
    assertThat(study.with("flip", "25 deg").run().warnings())
        .singleElement()
        .asString()
        .contains("'flip'", "25", "signal.FlipAngle", "20");
    assertThat(study.with("dt", "2 s").run().warnings())
        .singleElement()
        .asString()
        .contains("'dt'", "88", "176");
  }

  @Test
  void appliesTheHematocritExactlyOnce() {
    Pipeline noAif = fromSignal(SIGNAL, ARTERY).with("t1", "1 s");
    assertThat(ktrans(noAif.with("aif_blood", curve(scaled(PLASMA, 0.55)))))
        .isCloseTo(0.25, within(1e-5));
    assertThat(ktrans(noAif.with("aif_blood", curve(scaled(PLASMA, 0.6))).with("hct", 0.4)))
        .isCloseTo(0.25, within(1e-5));
    assertThat(ktrans(noAif.with("aif_mask", row(0, 1)).with("t1_blood", "1.44 s")))
        .isCloseTo(0.25, within(1e-5));
    assertThat(ktrans(fromConcentration(TISSUE, scaled(PLASMA, 0.55)).with("aif_mask", row(0, 1))))
        .isCloseTo(0.25, within(1e-5));

    Run plasmaGiven = study(SIGNAL).with("hct", 0.3).run();
    assertThat(60 * map(plasmaGiven, "Ktrans")[0]).isCloseTo(0.25, within(1e-5));
    assertThat(plasmaGiven.warnings()).anyMatch(warning -> warning.contains("hct"));
    assertThatThrownBy(() -> noAif.with("aif_blood", curve(PLASMA)).with("hct", 45).run())
        .hasMessageContaining("45");
  }

  @Test
  void findsTheBaselineBeforeAnEarlyBolus() {
    double[] early = plasma(1);
    Run run = study(signal(tofts(early, 0.25, 0.3, 0.04), 1)).with("aif", curve(early)).run();
    assertThat(60 * map(run, "Ktrans")[0]).isCloseTo(0.25, within(1e-5));
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("baseline is short"));
    assertThat(study(SIGNAL).run().warnings()).isEmpty();
  }

  @Test
  void refusesWhatLeavesNoBaselineBolusOrArtery() {
    assertThatThrownBy(() -> study(SIGNAL).with("baseline_frames", 8).run())
        .hasMessageContaining("hold the bolus");
    Random random = new Random(1);
    assertThatThrownBy(() -> study(sampled(frame -> 500 + random.nextGaussian())).run())
        .hasMessageContaining("no bolus");
    Pipeline noAif = fromSignal(SIGNAL, ARTERY).with("t1", "1 s");
    assertThatThrownBy(() -> noAif.with("aif_mask", row(0, 0)).with("t1_blood", "1.44 s").run())
        .hasMessageContaining("mask");
    assertThatThrownBy(() -> noAif.with("aif_mask", row(0, 1)).run())
        .hasMessageContaining("t1_blood");
    assertThatThrownBy(() -> fromSignal(SIGNAL).with("aif", curve(PLASMA)).run())
        .hasMessageContaining("t1")
        .hasMessageContaining("vfa");
  }

  @Test
  void choosesTheArteryAndItsCurveGivesTheSameMaps(@TempDir Path folder) {
    Random random = new Random(2);
    double[] vein = signal(scaled(tofts(PLASMA, 6, 1, 0), 1 - HEMATOCRIT), 1.44);
    double[][] voxels =
        IntStream.range(0, 600)
            .mapToObj(
                voxel -> {
                  double[] clean =
                      voxel < 500
                          ? SIGNAL
                          : voxel < 520
                              ? ARTERY
                              : voxel < 560
                                  ? vein
                                  : sampled(frame -> frame == voxel % 30 + 6 ? 2500 : 150);
                  return sampled(frame -> clean[frame] + random.nextGaussian());
                })
            .toArray(double[][]::new);
    Pipeline study = fromSignal(voxels).with("t1", "1 s");
    Run automatic = study.with("t1_blood", "1.44 s").run();
    double[] chosen = map(automatic, "aif_mask");
    assertThat(IntStream.range(0, chosen.length).filter(voxel -> chosen[voxel] > 0))
        .isNotEmpty()
        .allMatch(voxel -> voxel >= 500 && voxel < 520);
    assertThat(60 * map(automatic, "Ktrans")[0]).isCloseTo(0.25, within(0.01));

    automatic.writeTo(folder.resolve("first"));
    assertThat(map(study.with("aif", folder.resolve("first/aif.csv").toString()).run(), "Ktrans"))
        .containsExactly(map(automatic, "Ktrans"));
  }

  @Test
  void aBadVoxelGetsItsOwnStatusAndSparesItsNeighbours() {
    Run run =
        study(
                SIGNAL,
                sampled(frame -> 300),
                spoiled(Double.NaN),
                new double[FRAMES],
                scaled(SIGNAL, -1),
                spoiled(3500),
                SIGNAL)
            .run();
    assertThat(IntStream.range(0, 7).mapToObj(run::status))
        .containsExactly(
            Status.OK,
            Status.FLAT_SIGNAL,
            Status.NOT_FINITE,
            Status.ZERO_SIGNAL,
            Status.NEGATIVE_SIGNAL,
            Status.BEYOND_MODEL,
            Status.OK);
    assertThat(run.statusCounts())
        .containsEntry(Status.OK, 2)
        .containsEntry(Status.BEYOND_MODEL, 1);
    for (String name : List.of("Ktrans", "ve", "vp", "Ktrans_sd", "sse", "kep")) {
      assertThat(Arrays.stream(map(run, name), 1, 6)).allMatch(value -> Double.isNaN(value));
    }
    assertThat(map(run, "Ktrans")[0]).isEqualTo(map(run, "Ktrans")[6]);
    assertThat(60 * map(run, "Ktrans")[6]).isCloseTo(0.25, within(1e-5));
  }

  @Test
  void concentrationIsUsedAsGiven() {
    Run run =
        fromConcentration(
                sampled(frame -> TISSUE[frame] - (frame < 2 ? 0.5 : 0)),
                sampled(frame -> frame == 3 ? Double.NaN : TISSUE[frame]))
            .with("aif", curve(PLASMA))
            .run();
    assertThat(map(run, "sse")[0]).isCloseTo(2 * 0.25, within(1e-6));
    assertThat(run.status(1)).isEqualTo(Status.NOT_FINITE);
  }
}
