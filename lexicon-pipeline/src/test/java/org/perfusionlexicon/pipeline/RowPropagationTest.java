package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/**
 * Holds the errors that are carried through a fit in rows to the fit's own, which come from other
 * code. Noise of a known level gives a fit's error times that level over the residuals' scatter.
 */
class RowPropagationTest {
  private static final int VOXELS = 40;
  private static final Geometry GEOMETRY = Geometry.of(VOXELS, 1, 1);
  private static final Vector TIMES =
      Vector.of(IntStream.range(0, 50).mapToDouble(i -> 4 * i).toArray(), "s");
  private static final Curve AIF =
      (Curve) ProcessCall.of("M.IC2.001").with("times", TIMES).with("delay", "14 s").run().main();

  @ParameterizedTest
  @CsvSource({
    "TM, 0 s",
    "ETM, 0 s",
    "ETM, 5.3 s",
    "ETM, -4 s",
    "TM, fit",
    "ETM, fit",
    "2CXM, 0 s",
    "2CXM, fit",
    "AATHM, 0 s"
  })
  void throughAKineticFit(String code, String delay) {
    Random random = new Random(1);
    double[][] curves = new double[VOXELS][];
    for (int voxel = 0; voxel < VOXELS; voxel++) {
      ProcessCall model =
          ProcessCall.of(code)
              .with("aif", AIF)
              .with("times", TIMES)
              .with("ve", "25 %")
              .with("Ta", delay.equals("fit") ? (0.47 * voxel - 9) + " s" : delay);
      model =
          code.endsWith("TM")
              ? model.with("Ktrans", "0.2 /min")
              : model.with("Fp", "0.6 /min").with("PS", "0.1 /min");
      model = code.equals("TM") ? model : model.with("vp", "6 %");
      curves[voxel] = noisy((Curve) model.run().main(), 0.002, random);
    }
    Image data = Image.ofCurves(GEOMETRY, TIMES, Unit.MILLIMOLAR, voxel -> curves[voxel]);
    Run run =
        pipeline(
                "Q.IC1.001.t",
                "{process: %s, aif: $setting, Ta: %s}".formatted(code, delay),
                "0.05 mM")
            .with("data", withoutFirst(data))
            .with("setting", AIF)
            .run();
    compare(run, "ve", 0.05);
  }

  @Test
  void throughAFitOverFlipAnglesWithAMapOfB1() {
    Random random = new Random(1);
    Vector flips = Vector.of(new double[] {2, 5, 10, 15, 20}, "deg");
    double[][] curves = new double[VOXELS][];
    for (int voxel = 0; voxel < VOXELS; voxel++) {
      ProcessCall model =
          ProcessCall.of("M.SM2.002")
              .with("S0", 1000)
              .with("R1", "0.8 /s")
              .with("TR", "5 ms")
              .with("flip", flips)
              .with("B1", 0.8 + 0.01 * voxel);
      curves[voxel] = noisy((Samples) model.run().main(), 0.1, random);
    }
    Run run =
        pipeline("Q.MS1.001", "{process: M.SM2.002, TR: 5 ms, B1: $setting}", "2")
            .with(
                "data",
                withoutFirst(
                    Image.ofCurves(GEOMETRY, flips, Unit.UNSTATED, voxel -> curves[voxel])))
            .with("setting", Image.ofScalars(GEOMETRY, Unit.ONE, voxel -> 0.8 + 0.01 * voxel))
            .run();
    compare(run, "R1", 2);
  }

  private static double[] noisy(Samples clean, double noise, Random random) {
    return Arrays.stream(clean.toArray()).map(x -> x + noise * random.nextGaussian()).toArray();
  }

  /** A block that begins with a voxel that fails must still be carried through. */
  private static Image withoutFirst(Image data) {
    return Image.ofCurves(
        GEOMETRY,
        data.grid().orElseThrow(),
        data.unit(),
        voxel ->
            Arrays.stream(data.read(voxel)[0]).map(x -> voxel == 0 ? Double.NaN : x).toArray());
  }

  private static Pipeline pipeline(String quantity, String model, String noise) {
    return Lexicon.create()
        .parse(
            """
            format: 1
            inputs:
              data: {quantity: %s}
              setting: {description: What the model needs.}
            steps:
              fit:
                process: G.OP1.001
                cost: {process: G.OP2.001, data: $data, model: %s}
              errors:
                process: G.US1.999/propagation
                value: $fit.parameters
                sources:
                  - {process: G.US1.999/error-source, label: noise, data: $data, sd: %s}
            outputs: {carried: $errors.%s_sd, own: $fit.%<s_sd, sse: $fit.sse, df: $fit.df}
            """
                .formatted(quantity, model, noise, quantity.equals("Q.MS1.001") ? "R1" : "ve"));
  }

  private static void compare(Run run, String name, double noise) {
    double[] carried = DceStudy.map(run, "carried");
    double[] own = DceStudy.map(run, "own");
    double[] sse = DceStudy.map(run, "sse");
    double[] df = DceStudy.map(run, "df");
    assertThat(carried[0]).isNaN();
    for (int voxel = 1; voxel < VOXELS; voxel++) {
      double expected = own[voxel] * noise / Math.sqrt(sse[voxel] / df[voxel]);
      assertThat(carried[voxel])
          .as("%s in voxel %d", name, voxel)
          .isPositive()
          .isCloseTo(expected, withinPercentage(0.01));
    }
  }
}
