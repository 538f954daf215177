package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** The starts that kinetic models find on noisy curves, against searches that do not use them. */
class KineticStartTest {
  private static final int CURVES = 40;
  private static final Vector EVEN = times(0);
  private static final Map<String, Map<String, Double>> TYPICAL =
      Map.of(
          "TM", new TreeMap<>(Map.of("Ktrans", 0.003, "ve", 0.25)),
          "ETM", new TreeMap<>(Map.of("Ktrans", 0.003, "ve", 0.25, "vp", 0.04)),
          "2CUM", new TreeMap<>(Map.of("Fp", 0.007, "PS", 0.001, "vp", 0.08)),
          "2CXM", new TreeMap<>(Map.of("Fp", 0.007, "PS", 0.002, "ve", 0.25, "vp", 0.08)));

  private record Sample(Curve curve, Map<String, String> truth) {}

  @Test
  void aStartIsMostlyTheMinimumItselfOnEvenAndUnevenTimes() {
    for (Vector times : List.of(EVEN, times(0.4))) {
      for (String code : TYPICAL.keySet()) {
        ProcessCall model = model(code, times).with("Ta", "1.3 s");
        List<Sample> samples = simulate(code, model, 0.01);
        List<Results> fits = fit(optimizer(model), samples);
        for (int i = 0; i < CURVES; i++) {
          assertThat(fits.get(i).number("sse"))
              .as("%s, curve %d", code, i)
              .isLessThan((1 + 1e-5) * fromTruth(model, samples.get(i)).number("sse"));
        }
        assertThat(fits.stream().filter(fit -> fit.number("iterations") == 0).count())
            .as(code)
            .isGreaterThan(CURVES / 2);
      }
    }
  }

  /** A delay that the model lacks makes a second minimum, in which there is no plasma. */
  @Test
  void theBetterOfTwoMinimaIsFoundForLateCurves() {
    ProcessCall model =
        model("ETM", Vector.of(IntStream.range(0, 100).mapToDouble(i -> 3 * i).toArray(), "s"));
    List<Sample> samples = new ArrayList<>();
    for (int k = 0; k < 300; k++) {
      double transfer = 0.01 * Math.pow(1.05, k % 100);
      ProcessCall late =
          model
              .with("Ktrans", transfer + " /min")
              .with("ve", 5 * Math.pow(4, Math.floorDiv(k, 100)) + " %")
              .with("vp", "10 %")
              .with("Ta", "6 s");
      samples.add(new Sample((Curve) late.run().main(), Map.of()));
    }
    List<Results> fits = fit(optimizer(model), samples);
    for (String start : List.of("0.02 /min", "1 /min")) {
      List<Results> searched =
          fit(
              optimizer(model).with("initial", Map.of("Ktrans", start, "ve", "30 %", "vp", "3 %")),
              samples);
      for (int k = 0; k < samples.size(); k++) {
        assertThat(fits.get(k).number("sse")).isLessThan(1.01 * searched.get(k).number("sse"));
      }
    }
  }

  @Test
  void weightsBoundsAndFixedParametersMoveTheFitOffItsStart() {
    ProcessCall model = model("ETM", EVEN);
    List<Sample> samples = simulate("ETM", model, 0.02);
    Vector weights = Vector.of(IntStream.range(0, EVEN.size()).mapToDouble(i -> i % 3).toArray());
    for (ProcessCall optimizer :
        List.of(
            optimizer(model).with("weights", weights),
            optimizer(model).with("upper", Map.of("ve", "15 %")),
            optimizer(model.with("vp", "3 %")))) {
      List<Results> fits = fit(optimizer, samples);
      ProcessCall plain = optimizer.with("initial", Map.of("Ktrans", "0.2 /min", "ve", "10 %"));
      List<Results> expected = fit(plain.with("ftol", 1e-13), samples);
      for (int i = 0; i < CURVES; i++) {
        double least = expected.get(i).number("cost");
        assertThat(fits.get(i).number("cost")).isCloseTo(least, within(1e-5 * least));
      }
    }
  }

  /** A delay of whole frames puts many minima on a corner of the cost. */
  @Test
  void noFixedDelayFitsBetterThanTheFittedOne() {
    for (String code : List.of("ETM", "2CXM")) {
      ProcessCall model = model(code, EVEN);
      List<Sample> samples = simulate(code, model.with("Ta", "6 s"), 0.01);
      List<Results> fits = fit(optimizer(model.with("Ta", "fit")), samples);
      for (int step = 0; step <= 16; step++) {
        List<Results> fixed = fit(optimizer(model.with("Ta", (4 + step / 4.0) + " s")), samples);
        for (int i = 0; i < CURVES; i++) {
          assertThat(fits.get(i).number("sse"))
              .as("%s, curve %d", code, i)
              .isLessThan(1.001 * fixed.get(i).number("sse"));
        }
      }
    }
  }

  @Test
  void aMinimumOnACornerConvergesWithDifferencesToo() {
    ProcessCall model = model("ETM", EVEN);
    List<Sample> samples = simulate("ETM", model, 0.02);
    ProcessCall optimizer = optimizer(model.with("Ta", "fit"));
    List<Results> analytic = fit(optimizer, samples);
    List<Results> differenced = fit(optimizer.with("jacobian", "differences"), samples);
    assertThat(analytic).anyMatch(fit -> Math.abs(fit.number("Ta")) < 1e-12);
    for (int i = 0; i < CURVES; i++) {
      double least = analytic.get(i).number("sse");
      assertThat(differenced.get(i).number("sse")).isCloseTo(least, within(1e-5 * least));
    }
  }

  @Test
  void aFitDoesNotDependOnTheCurvesBeforeIt() {
    for (String code : List.of("ETM", "2CXM")) {
      for (String delay : List.of("0 s", "fit")) {
        ProcessCall model = model(code, EVEN);
        List<Sample> samples = simulate(code, model, 0.2);
        ProcessCall optimizer = optimizer(model.with("Ta", delay));
        List<Results> together = fit(optimizer, samples);
        for (int i = 0; i < CURVES; i += 7) {
          Results alone = fit(optimizer, samples.subList(i, i + 1)).get(0);
          assertThat(alone.status()).isEqualTo(together.get(i).status());
          for (String name : TYPICAL.get(code).keySet()) {
            assertThat(alone.find(name)).isEqualTo(together.get(i).find(name));
            assertThat(alone.find(name + "_sd")).isEqualTo(together.get(i).find(name + "_sd"));
          }
        }
      }
    }
  }

  private static Vector times(double jitter) {
    Random random = new Random(1);
    return Vector.of(
        IntStream.range(0, 90).mapToDouble(i -> 2.0 * i + jitter * random.nextDouble()).toArray(),
        "s");
  }

  private static ProcessCall model(String code, Vector times) {
    Value aif = ProcessCall.of("M.IC2.001").with("times", times).with("delay", "20 s").run().main();
    return ProcessCall.of(code).with("aif", aif);
  }

  private static List<Sample> simulate(String code, ProcessCall model, double noise) {
    Random random = new Random(2);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < CURVES; i++) {
      Map<String, String> truth = new TreeMap<>();
      ProcessCall forward = model;
      for (Map.Entry<String, Double> typical : TYPICAL.get(code).entrySet()) {
        String name = typical.getKey();
        double value = typical.getValue() * Math.exp(random.nextDouble() - 0.5);
        truth.put(name, name.startsWith("v") ? 100 * value + " %" : value + " /s");
        forward = forward.with(name, truth.get(name));
      }
      Curve clean = (Curve) forward.run().main();
      double[] values =
          Arrays.stream(clean.toArray()).map(x -> x + noise * random.nextGaussian()).toArray();
      samples.add(new Sample(new Curve(Vector.of(values, "mM"), clean.grid()), truth));
    }
    return samples;
  }

  private static ProcessCall optimizer(ProcessCall model) {
    return ProcessCall.of("G.OP1.001")
        .with("cost", ProcessCall.of("G.OP2.001").with("model", model));
  }

  private static List<Results> fit(ProcessCall optimizer, List<Sample> samples) {
    return optimizer.runBlock("cost.data", samples.stream().map(Sample::curve).toList());
  }

  private static Results fromTruth(ProcessCall model, Sample sample) {
    return fit(
            optimizer(model).with("initial", sample.truth()).with("ftol", 1e-13), List.of(sample))
        .get(0);
  }
}
