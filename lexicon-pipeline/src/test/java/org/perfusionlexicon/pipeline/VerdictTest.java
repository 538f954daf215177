package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.scaled;
import static org.perfusionlexicon.pipeline.DceStudy.signal;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.pipeline.internal.record.RunRecord;

/** The checks of the dce recipe, on a sound study and on that study with one fault at a time. */
class VerdictTest {
  private static final int BASELINE = 8;
  private static final double[] PLASMA = DceStudy.plasma(BASELINE);

  private static double[][] tissues(double[] plasma) {
    Random random = new Random(3);
    return IntStream.range(0, 30)
        .mapToObj(
            i -> tofts(plasma, random.nextDouble(0.2, 0.5), random.nextDouble(0.3, 0.5), 0.04))
        .map(clean -> sampled(frame -> clean[frame] + 0.005 * random.nextGaussian()))
        .toArray(double[][]::new);
  }

  private static Pipeline study(double[] aif) {
    return DceStudy.fromConcentration(tissues(PLASMA)).with("aif", curve(aif));
  }

  /** The last voxel is the artery. */
  private static Pipeline fromSignal(UnaryOperator<double[]> fault, double[] artery) {
    double[][] voxels =
        Stream.concat(
                Stream.of(tissues(PLASMA)).map(tissue -> fault.apply(signal(tissue, 1))),
                Stream.of(artery))
            .toArray(double[][]::new);
    return DceStudy.fromSignal(voxels)
        .with("t1", "1 s")
        .with("t1_blood", "1.44 s")
        .with(
            "aif_mask",
            Mask.of(Geometry.of(voxels.length, 1, 1), v -> v == voxels.length - 1).toImage());
  }

  private static double[] artery(double[] plasma) {
    return signal(scaled(plasma, 1 - DceStudy.HEMATOCRIT), 1.44);
  }

  /** Each check that is doubtful or bad, as "name: message". */
  static List<String> doubts(Pipeline pipeline) {
    try (Run run = pipeline.run()) {
      return run.checks().stream()
          .filter(CheckResult::isTroubled)
          .map(check -> check.check() + ": " + check.message())
          .toList();
    }
  }

  @Test
  void aSoundStudyIsGoodInEveryCheck() {
    assertThat(fromSignal(same -> same, artery(PLASMA)).with("dose", "0.1 mmol/kg").run().checks())
        .extracting(check -> check.check() + " " + check.outcome())
        .containsExactly(
            "aif good", "baseline good", "delay good", "model good", "motion not-checked");
    assertThat(doubts(study(PLASMA).with("model", "auto"))).isEmpty();
    assertThat(doubts(study(PLASMA).with("delay", "fit"))).isEmpty();
  }

  @Test
  void aLowAifIsToldByTheTissueAndMendedByTheAdvice() {
    Pipeline low = study(scaled(PLASMA, 0.35));
    assertThat(doubts(low).get(0)).startsWith("aif: The AIF is too low").contains("aif_scale=dose");
    assertThat(doubts(low.with("aif_scale", "dose").with("dose", "0.07 mmol/kg"))).isEmpty();
  }

  @Test
  void aWarningOfAnAifStepIsNotCalledGood() {
    assertThat(
            doubts(
                study(scaled(PLASMA, 0.1)).with("aif_scale", "dose").with("dose", "0.07 mmol/kg")))
        .singleElement()
        .asString()
        .startsWith("aif: The AIF had to be multiplied");
  }

  @Test
  void aSlowLeakWithVeAtItsBoundIsNotBlamedOnTheAif() {
    double[] patlak = tofts(PLASMA, 0.01, 100, 0.02);
    Pipeline study = DceStudy.fromConcentration(patlak, patlak).with("aif", curve(PLASMA));
    assertThat(study.run().flags(0)).extracting(Flag::name).contains("ve at upper bound");
    assertThat(doubts(study)).isEmpty();
  }

  @Test
  void anAifIsHeldAgainstTheDose() {
    // The study's tail is near 0.95 mM when Parker's for 0.1 mmol/kg is near 1.33 mM.
    assertThat(doubts(study(PLASMA).with("dose", "0.025 mmol/kg")))
        .singleElement()
        .asString()
        .containsPattern("washout is 2[789]\\d % of what 0.025 mmol/kg");
  }

  @Test
  void aClippedAndASaturatedPeakAreTold() {
    assertThat(doubts(study(sampled(frame -> Math.min(PLASMA[frame], 3)))).get(0))
        .contains("aif: ", "clipped");
    double[] bright = artery(PLASMA);
    bright[BASELINE + 1] = 0.95 * DceStudy.spgr(1e9, 20);
    assertThat(doubts(fromSignal(same -> same, bright)).get(0))
        .contains("saturated: at frame 10", "95 %");
  }

  @Test
  void inflowIsToldFromTheArterysT1() {
    double[] tissue = signal(tofts(PLASMA, 0.3, 0.3, 0.04), 1);
    Geometry pair = Geometry.of(2, 1, 1);
    Image vfa =
        Image.ofCurves(
            pair,
            Vector.of(new double[] {2, 10, 20}, "deg"),
            Unit.ARBITRARY,
            voxel ->
                DoubleStream.of(2, 10, 20)
                    .map(flip -> DceStudy.spgr(voxel == 0 ? 1 : 2, flip))
                    .toArray());
    assertThat(
            doubts(
                DceStudy.fromSignal(tissue, artery(PLASMA))
                    .with("vfa", vfa)
                    .with("vfa_tr", "3.14 ms")
                    .with("t1_blood", "1.44 s")
                    .with("aif_mask", Mask.of(pair, voxel -> voxel == 1).toImage())))
        .singleElement()
        .asString()
        .contains("T1 measures 500 ms", "inflow");
  }

  @Test
  void aDelayIsMeasuredAndNotBlamedOnTheModel() {
    Pipeline early = study(DceStudy.plasma(BASELINE - 2));
    assertThat(doubts(early))
        .singleElement()
        .asString()
        .contains("delay: The tissue is 8 s behind", "delay=fit");
    assertThat(doubts(early.with("delay", "fit"))).isEmpty();
    assertThat(doubts(early.with("delay", "8 s"))).isEmpty();
  }

  @Test
  void aModelWithoutWashoutIsTold() {
    assertThat(doubts(study(PLASMA).with("model", "PM")))
        .anyMatch(doubt -> doubt.matches("model: .*model=ETM.*"));
  }

  @Test
  void framesThatAreTooSlowForFlowAreTold() {
    double[] fast = DceStudy.exchange(PLASMA, 0.03, 0.002, 0.3, 0.04);
    assertThat(
            doubts(
                DceStudy.fromConcentration(fast, fast)
                    .with("aif", curve(PLASMA))
                    .with("model", "2CXM")))
        .singleElement()
        .asString()
        .contains("too slow to measure flow", "1.3 s");
  }

  @Test
  void aShortBaselineAndADriftAreTold() {
    assertThat(doubts(fromSignal(same -> same, artery(PLASMA)).with("baseline_frames", "2")))
        .singleElement()
        .asString()
        .startsWith("baseline: The baseline has 2 frames");
    UnaryOperator<double[]> drift =
        signal -> sampled(frame -> signal[frame] * (1 + 0.02 * Math.min(frame, BASELINE)));
    assertThat(doubts(fromSignal(drift, artery(PLASMA)).with("baseline_frames", "6")))
        .anyMatch(doubt -> doubt.matches("baseline: The signal rises by 9\\.\\d %.*"));
  }

  @Test
  void noiseAloneIsNotChecked() {
    Random random = new Random(5);
    double[][] noise =
        Stream.generate(() -> sampled(frame -> random.nextGaussian()))
            .limit(5)
            .toArray(double[][]::new);
    assertThat(DceStudy.fromConcentration(noise).with("aif", curve(PLASMA)).run().checks())
        .filteredOn(check -> !check.check().equals("aif"))
        .extracting(CheckResult::outcome)
        .containsExactly("not-checked", "not-checked", "not-checked");
  }

  @Test
  void aLargeImageIsJudgedFromABoundedSample(@TempDir Path folder) throws IOException {
    double[][] tissues = tissues(DceStudy.plasma(BASELINE + 1));
    LongAdder read = new LongAdder();
    Geometry grid = Geometry.of(100, 100, 5);
    Image series =
        Image.ofCurves(
            grid,
            DceStudy.TIMES,
            Unit.MILLIMOLAR,
            voxel -> {
              read.increment();
              return tissues[voxel % tissues.length];
            });
    Path pipeline =
        Files.writeString(
            folder.resolve("sample.yaml"),
            """
            format: 1
            inputs: {data: {quantity: Q.IC1.001.t}, aif: {quantity: "Q.IC1.001.a,p", shared: true}}
            steps:
              sample: {process: G.SE2.999/enhancing-sample, data: $data}
              lag_check: {process: P.EX1.999/dsc-delay-check, aif: $aif, data: $data, sample: $sample}
              broken_check: {process: P.BL2.999/baseline-check, signal: $data, sample: $sample, first: 1, last: 99}
            outputs: {aif_used: $aif}
            """);
    assertThat(
            Arguments.pipeline(pipeline)
                .with("data", series)
                .with("aif", curve(PLASMA))
                .run()
                .checks())
        .extracting(check -> check.check() + " " + check.outcome().equals("not-checked"))
        .containsExactly("lag false", "broken true");
    assertThat(read.sum()).isLessThan(1000);
  }

  @Test
  void theVerdictIsRecordedInFormatOne(@TempDir Path folder) {
    Path results = folder.resolve("results");
    study(PLASMA).with("model", "PM").runInto(results).close();
    assertThat(RunRecord.read(results).checks())
        .extracting(check -> check.get("check"))
        .containsExactly("aif", "baseline", "delay", "model");
    // The released reader refuses a plan with a key that it does not know.
    assertThat(RunRecord.read(results).plan().root().entries().keySet())
        .isSubsetOf(
            "format", "name", "description", "inputs", "steps", "mask", "outputs", "report");
  }
}
