package org.perfusionlexicon.perfusion.internal.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class ExtractionTest {
  private static final ProcessCall KEP =
      ProcessCall.of("M.ID1.012").with("Ktrans", "0.01 /s").with("ve", "25 %");

  private static ProcessCall withFit(
      ProcessCall derivation, Parameters parameters, double[][] covariance) {
    return derivation
        .with("parameters", parameters)
        .with("covariance", Matrix.of(covariance, Unit.ONE));
  }

  private static ProcessCall derive(ProcessCall identity) {
    return ProcessCall.of("P.EX1.003").with("model", identity);
  }

  @Test
  void propagatesACorrelatedErrorThroughAQuotient() {
    Results kep =
        withFit(
                derive(KEP),
                new Parameters(
                    List.of("Ktrans", "ve", "vp"),
                    List.of(Scalar.of(0.01, "/s"), Scalar.of(25, "%"), Scalar.of(0, "%"))),
                new double[][] {
                  {1e-6, 2e-5, Double.NaN},
                  {2e-5, 25e-4, Double.NaN},
                  {Double.NaN, Double.NaN, Double.NaN}
                })
            .run();
    assertThat(kep.number("value")).isCloseTo(0.04, within(1e-15));
    // Relative errors of 0.1 and 0.2, with a correlation of 0.4.
    assertThat(kep.number("sd"))
        .isCloseTo(0.04 * Math.sqrt(0.01 + 0.04 - 2 * 0.4 * 0.1 * 0.2), within(1e-8));
  }

  @Test
  void propagatesThroughAnInvertedIdentity() {
    ProcessCall transit =
        derive(ProcessCall.of("M.ID1.001").with("Fp", "0.01 /s"))
            .with("data", "5 %")
            .with("inversion", "G.MI1.001");
    Results mtt =
        withFit(
                transit,
                new Parameters(
                    List.of("Fp", "vp"), List.of(Scalar.of(0.01, "/s"), Scalar.of(5, "%"))),
                new double[][] {{9e-8, 0}, {0, 4e-6}})
            .run();
    assertThat(mtt.number("value")).isCloseTo(5, within(1e-12));
    assertThat(mtt.number("sd")).isCloseTo(5 * Math.hypot(0.03, 0.04), within(1e-6));
  }

  @Test
  void givesNoErrorWhereAParameterHasNone() {
    Results kep =
        withFit(
                derive(KEP),
                new Parameters(
                    List.of("Ktrans", "ve"), List.of(Scalar.of(0.01, "/s"), Scalar.of(25, "%"))),
                new double[][] {{1e-6, 0}, {0, Double.NaN}})
            .run();
    assertThat(kep.number("sd")).isNaN();
  }

  @Test
  void anUndefinedResultDoesNotFailTheVoxel() {
    Results kep = derive(KEP.with("ve", "0 %")).run();
    assertThat(kep.status()).isEqualTo(Status.PARTLY_UNDEFINED);
    assertThat(kep.number("value")).isNaN();
  }

  @Test
  void aBlockGivesWhatItsVoxelsGiveAlone() {
    Parameters fitted =
        new Parameters(List.of("Ktrans", "ve"), List.of(Scalar.of(0.01, "/s"), Scalar.of(25, "%")));
    ProcessCall kep = withFit(derive(KEP), fitted, new double[][] {{1e-6, 2e-5}, {2e-5, 25e-4}});
    List<Scalar> volumes =
        DoubleStream.of(25, 0, 3, 25, 100, -4, 60, 0, 25, 7)
            .mapToObj(ve -> new Scalar(ve / 100, Unit.ONE))
            .toList();
    List<Results> block = kep.runBlock("model.ve", volumes);
    for (int i = 0; i < volumes.size(); i++) {
      Results alone = kep.runBlock("model.ve", volumes.subList(i, i + 1)).get(0);
      assertThat(block.get(i).status()).isEqualTo(alone.status());
      assertThat(block.get(i).find("value")).isEqualTo(alone.find("value"));
      assertThat(block.get(i).find("sd")).isEqualTo(alone.find("sd"));
    }
    assertThat(block).extracting(Results::status).contains(Status.OK, Status.PARTLY_UNDEFINED);
  }

  @Test
  void aBlockPropagatesTheErrorOfItsFittedParameters() {
    Parameters fitted =
        new Parameters(List.of("Ktrans", "vp"), List.of(Scalar.of(0.01, "/s"), Scalar.of(5, "%")));
    List<Scalar> volumes =
        IntStream.range(1, 11).mapToObj(i -> new Scalar(i / 10.0, Unit.ONE)).toList();
    List<Results> block =
        withFit(derive(KEP), fitted, new double[][] {{1e-6, Double.NaN}, {Double.NaN, Double.NaN}})
            .runBlock("model.ve", volumes);
    for (int i = 0; i < volumes.size(); i++) {
      assertThat(block.get(i).number("sd")).isCloseTo(1e-3 / volumes.get(i).value(), within(1e-9));
    }
  }

  @Test
  void areasOfABlockAreThoseOfItsCurves() {
    Vector times = Vector.of(new double[] {0, 1, 3, 4, 6}, "s");
    List<Curve> curves =
        Stream.of(
                new double[] {0, 1, 2, 2, 1},
                new double[] {0, -1, 0, -2, 0},
                new double[] {1, -3, 0, 0, 0})
            .map(values -> new Curve(Vector.of(values, "mM"), times))
            .toList();
    for (String flow : List.of("0.01 /s", "0 /s")) {
      ProcessCall areas =
          ProcessCall.of("P.EX1.999/area-ratio")
              .with("aif", new Curve(Vector.of(new double[] {0, 0, 8, 4, 0}, "mM"), times))
              .with("flow", flow);
      List<Results> block = areas.runBlock("data", curves);
      for (int i = 0; i < curves.size(); i++) {
        Results alone = areas.with("data", curves.get(i)).run();
        assertThat(block.get(i).status()).isEqualTo(alone.status());
        for (String name : List.of("CBV", "CBF", "MTT", "TTP")) {
          assertThat(block.get(i).number(name)).isCloseTo(alone.number(name), within(1e-12));
        }
      }
    }
  }

  @Test
  void namesAMissingInput() {
    assertThatThrownBy(() -> derive(ProcessCall.of("M.ID1.012").with("ve", "25 %")).run())
        .hasMessageContaining("Ktrans");
  }

  @Test
  void passesOnAFitsParameters() {
    Results fit =
        ProcessCall.of("P.EX1.001")
            .with("data", new Curve(Vector.of(1, 1, 1, 2, 4, 6), Vector.of(0, 10, 20, 30, 40, 50)))
            .with("model", "M.DM1.003")
            .run();
    assertThat(((Scalar) fit.find(Q.BOLUS_ARRIVAL_TIME).orElseThrow()).value())
        .isCloseTo(25, within(1e-4));
  }

  @Test
  void skipsFirstFramesAndKeepsGivenWeights() {
    ProcessCall skip =
        ProcessCall.of(new SkippedFrames()).with("times", "[0, 1, 2, 3] s").with("frames", 2);
    assertThat(skip.run().get("weights", Vector.class).toArray()).containsExactly(0, 0, 1, 1);
    assertThat(skip.with("weights", "[4, 3, 2, 1]").run().get("weights", Vector.class).toArray())
        .containsExactly(0, 0, 2, 1);
    assertThatThrownBy(() -> skip.with("frames", 4).run()).hasMessageContaining("none to fit");
  }
}
