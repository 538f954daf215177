package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;

/** Holds the propagation in a user's own pipeline to closed forms. */
class PropagationTest {
  private static final Lexicon LEXICON = Lexicon.create();
  private static final Vector TIMES = Vector.of(new double[] {0, 1, 2, 3, 4, 5}, "s");

  private static Pipeline pipeline(String step, String value) {
    return LEXICON.parse(
        """
        format: 1
        inputs:
          data: {quantity: Q.GE1.002}
          noise: {quantity: Q.US1.004, default: 0.5}
          labels: {quantity: Q.SE1.003}
          per: {default: voxel}
        steps:
          result: %s
          errors:
            process: G.US1.999/propagation
            value: %s
            sources:
              - {process: G.US1.999/error-source, label: early, data: $data, sd: $noise, until: 1 s}
              - {process: G.US1.999/error-source, label: late, data: $data, sd: $noise, after: 1 s}
        per_region: {when: {per: region}, value: $labels}
        outputs: {sd: $errors.sd, shares: $errors.shares}
        """
            .formatted(step, value));
  }

  private static Pipeline mean() {
    return pipeline("{process: P.BL2.003, data: $data, start: 0 s, end: 3 s}", "$result");
  }

  private static Image curves(int count, IntFunction<double[]> curve) {
    return Image.ofCurves(Geometry.of(count, 1, 1), TIMES, Unit.ONE, curve);
  }

  private static Image ramps() {
    return curves(400, voxel -> new double[] {1, 2, 3, 4, 5, 6});
  }

  @Test
  void aMeanHasTheStandardErrorAndEachSourceItsShare() {
    Run run = mean().with("data", ramps()).run();
    assertThat(DceStudy.map(run, "sd")[399]).isCloseTo(0.25, within(1e-6));
    assertThat(DceStudy.map(run, run.names().get(1))[0]).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void noiseShrinksInTheMeanOfARegion() {
    Image labels = Image.ofScalars(Geometry.of(400, 1, 1), Unit.ONE, voxel -> voxel < 25 ? 1 : 0);
    Run run = mean().with("data", ramps()).with("labels", labels).with("per", "region").run();
    assertThat(DceStudy.map(run, "sd")).containsExactly(new double[] {0.05}, within(1e-6));
  }

  @Test
  void aStepThatPicksAnotherSampleInEachVoxelIsNotTakenForASum() {
    Image peaks =
        curves(
            400, voxel -> IntStream.range(0, 6).mapToDouble(k -> k == voxel % 6 ? 9 : 1).toArray());
    Run run = pipeline("{process: G.CD1.002, data: $data}", "$result").with("data", peaks).run();
    double[] early = DceStudy.map(run, run.names().get(1));
    for (int voxel = 0; voxel < early.length; voxel++) {
      assertThat(early[voxel]).isCloseTo(voxel % 6 < 2 ? 1 : 0, within(1e-6));
    }
    assertThat(DceStudy.map(run, "sd")).containsOnly(new double[] {0.5}, within(1e-6));
  }

  @Test
  void aStraightLineHasTheErrorsOfRegressionUntilItsScatterExceedsTheNoise() {
    // The zigzag is orthogonal to a line, so it is the residual, with a variance of 9.
    double[] zigzag = {3, -3, 0, 0, -3, 3};
    Image lines =
        curves(
            2,
            voxel ->
                IntStream.range(0, 6).mapToDouble(k -> 1 + 2 * k + voxel * zigzag[k]).toArray());
    String fit =
        "{process: G.MI1.002, optimizer: {cost: {data: $data, model: {process:"
            + " M.DM1.999/formula, formula: a + b*x}}}}";
    Run run = pipeline(fit, "$result.parameters").with("data", lines).run();
    double[] slope = DceStudy.map(run, "b_sd");
    assertThat(slope[0]).isCloseTo(0.5 / Math.sqrt(17.5), withinPercentage(0.01));
    assertThat(slope[1]).isCloseTo(3 / Math.sqrt(17.5), withinPercentage(0.01));
    assertThat(DceStudy.map(run, "b_from_misfit")[1]).isCloseTo(1 - 0.25 / 9, within(1e-5));
  }

  @Test
  void aNegativeDeviationIsRefused() {
    assertThatThrownBy(() -> mean().with("data", ramps()).with("noise", "-1").run())
        .hasMessageContaining("cannot be negative");
  }
}
