package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.perfusionlexicon.pipeline.DceStudy.curve;
import static org.perfusionlexicon.pipeline.DceStudy.fromSignal;
import static org.perfusionlexicon.pipeline.DceStudy.image;
import static org.perfusionlexicon.pipeline.DceStudy.map;
import static org.perfusionlexicon.pipeline.DceStudy.plasma;
import static org.perfusionlexicon.pipeline.DceStudy.sampled;
import static org.perfusionlexicon.pipeline.DceStudy.signal;
import static org.perfusionlexicon.pipeline.DceStudy.spgr;
import static org.perfusionlexicon.pipeline.DceStudy.tofts;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.testing.PublicData;

/** Fits to the signal itself, by the dce recipe and by the example pipelines. */
class SignalFitTest {
  private static final double[] PLASMA = plasma(5);
  private static final double[] TISSUE = tofts(PLASMA, 0.24, 0.2, 0.04);
  private static final double T1 = 1.25;

  private static Pipeline fit(double[]... voxels) {
    return fromSignal(voxels).with("aif", curve(PLASMA)).with("fit_to", "signal");
  }

  private static Pipeline withVfa(double gain) {
    double[] angles = {2, 10, 20};
    double[] vfa = Arrays.stream(angles).map(flip -> gain * spgr(1 / T1, flip)).toArray();
    return fit(signal(TISSUE, T1))
        .with(
            "vfa",
            new Image(Geometry.of(1, 1, 1), 3, Unit.ARBITRARY, voxels -> new double[][] {vfa}))
        .with("vfa_flip", "[2, 10, 20] deg")
        .with("vfa_tr", "3.14 ms");
  }

  private static Pipeline example(String name, double[] signal) {
    return Arguments.pipeline(
            PublicData.ROOT.resolve("examples/pipelines/" + name),
            "R10=0.8 /s",
            "tr=3.14 ms",
            "flip=20 deg",
            "r1=4.5 /s/mM")
        .with("signal", image(Unit.ARBITRARY, signal))
        .with("aif", curve(PLASMA));
  }

  private static void assertFinds(Run run, Map<String, Double> truth) {
    truth.forEach(
        (name, value) ->
            assertThat(map(run, name)[0]).as(name).isCloseTo(value, withinPercentage(0.01)));
  }

  @Test
  void fitsTheSeriesWithItsVfaDataAtOneGainOrTwo() {
    assertFinds(withVfa(0.4).run(), Map.of("Ktrans", 0.004, "R10", 0.8, "S0", 1e4, "S0_vfa", 4e3));
    Run shared = withVfa(1).with("same_gain", "yes").run();
    assertFinds(shared, Map.of("Ktrans", 0.004, "ve", 0.2, "vp", 0.04, "R10", 0.8, "S0", 1e4));
    assertThat(shared.names()).doesNotContain("S0_vfa");
  }

  @Test
  void flagsAGainThatIsWronglyCalledTheSame(@TempDir Path work) {
    withVfa(0.4).with("same_gain", "yes").runInto(work.resolve("wrong")).close();
    withVfa(1).with("same_gain", "yes").runInto(work.resolve("right")).close();
    assertThat(work.resolve("wrong/flags.json")).content().contains("the data sets disagree");
    assertThat(work.resolve("right/run.json")).content().doesNotContain("the data sets disagree");
  }

  @Test
  void replaysAndNamesItsModels(@TempDir Path work) {
    withVfa(0.4)
        .with("model", "auto")
        .with("candidates", "TM,ETM")
        .runInto(work.resolve("out"))
        .close();
    assertThat(work.resolve("out/choice.json")).content().contains("ETM");
    assertThat(work.resolve("out/run.json")).content().contains("fit as S0_vfa");
    assertThat(
            Arguments.LEXICON.rerun(work.resolve("out"), Map.of()).runInto(work.resolve("again")))
        .isEmpty();
  }

  @Test
  void keepsAVoxelWithAFrameAtZeroOrBeyondTheLimit() {
    double[] blank = signal(TISSUE, T1);
    double[] spiked = blank.clone();
    double[] clean = blank.clone();
    blank[30] = 0;
    spiked[8] = 1.01e4 * Math.sin(Math.toRadians(20));
    double[] ktrans =
        map(fit(blank, spiked, clean, clean, clean).with("t1", T1 + " s").run(), "Ktrans");
    assertThat(ktrans[0]).isCloseTo(0.004, withinPercentage(15));
    assertThat(ktrans[1]).isPositive();
  }

  @Test
  void allowsForTheNoiseFloor() {
    double noise = 60;
    double[] exact = signal(TISSUE, T1);
    double[] means = sampled(frame -> meanMagnitude(exact[frame], noise));
    assertFinds(
        fit(means).with("t1", T1 + " s").with("noise", noise).run(),
        Map.of("Ktrans", 0.004, "ve", 0.2, "S0", 1e4));
  }

  /** Averages the magnitude over a grid of the real and the imaginary part's noise. */
  private static double meanMagnitude(double signal, double noise) {
    double sum = 0;
    double weights = 0;
    for (int i = -300; i <= 300; i++) {
      for (int j = 0; j < 300; j++) {
        double real = i / 50.0;
        double imaginary = (j + 0.5) / 50;
        double weight = Math.exp(-(real * real + imaginary * imaginary) / 2);
        sum +=
            weight * Math.sqrt(Math.pow(signal + noise * real, 2) + Math.pow(noise * imaginary, 2));
        weights += weight;
      }
    }
    return sum / weights;
  }

  @Test
  void theExampleFitsTransverseDecay() {
    double[] bright = signal(TISSUE, T1);
    double[] dimmed = sampled(frame -> bright[frame] * Math.exp(-0.003 * 40 * TISSUE[frame]));
    assertFinds(
        example("t2star-decay.yaml", dimmed).with("te", "3 ms").with("r2star", "40 /s/mM").run(),
        Map.of("Ktrans", 0.004, "ve", 0.2, "vp", 0.04, "S0", 1e4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1.2})
  void theExampleFitsWaterExchange(double lifetime) {
    double[] tissue = tofts(PLASMA, 0.36, 0.3, 0);
    double[] signal =
        sampled(frame -> exchanging(0.8 + 4.5 * tissue[frame] / 0.3, 0.3 / 0.8, lifetime));
    assertFinds(
        example("shutter-speed.yaml", signal).run(),
        Map.of("Ktrans", 0.006, "ve", 0.3, "taui", lifetime, "S0", 1e4));
  }

  /** Steps two pools through a train of pulses to their steady state, by the midpoint rule. */
  private static double exchanging(double outsideRate, double outsideShare, double lifetime) {
    double inShare = 1 - outsideShare;
    double flip = Math.toRadians(20);
    double h = 0.00314 / 20;
    double outside = outsideShare;
    double inside = inShare;
    for (int pulse = 0; pulse < 400; pulse++) {
      outside *= Math.cos(flip);
      inside *= Math.cos(flip);
      for (int step = 0; step < 20; step++) {
        double flux = (inside - outside * inShare / outsideShare) / lifetime;
        double halfOut = outside + h / 2 * (outsideRate * (outsideShare - outside) + flux);
        double halfIn = inside + h / 2 * (0.8 * (inShare - inside) - flux);
        flux = (halfIn - halfOut * inShare / outsideShare) / lifetime;
        outside += h * (outsideRate * (outsideShare - halfOut) + flux);
        inside += h * (0.8 * (inShare - halfIn) - flux);
      }
    }
    return 1e4 * Math.sin(flip) * (outside + inside);
  }
}
