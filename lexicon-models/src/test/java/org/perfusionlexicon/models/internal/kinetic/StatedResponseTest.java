package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.bolus;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.call;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.even;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.method.KineticModel;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.numerics.Vectors;

/** Models that only state their response, as a plug-in does, beside the built-in kernels. */
class StatedResponseTest {
  private static final double[] TIMES = even(100, 3);
  private static final Curve AIF = bolus(TIMES);

  private static final class ExtendedToftsByName extends KineticModel {
    ExtendedToftsByName() {
      super(Signature.of("M.IC1.999/etm", VP, KTRANS, VE));
    }

    @Override
    public void respond(Values values, Response response) {
      response
          .impulse(values.get(VP))
          .exponential(values.get(KTRANS), values.get(KTRANS) / values.get(VE));
    }
  }

  /** The adiabatic model, whose washout is stated as a shape or as an exponential. */
  private static final class Adiabatic extends KineticModel {
    private final boolean asShape;

    Adiabatic(boolean asShape) {
      super(Signature.of("M.IC1.999/aath", FP, PS, VE, VP));
      this.asShape = asShape;
    }

    @Override
    public void respond(Values values, Response response) {
      double flow = values.get(FP);
      double ktrans = -flow * Math.expm1(-values.get(PS) / flow);
      double rate = ktrans / values.get(VE);
      Response late =
          response.exponential(flow, 0).after(values.get(VP) / flow).exponential(-flow, 0);
      if (asShape) {
        late.shape(t -> ktrans * Math.exp(-rate * t));
      } else {
        late.exponential(ktrans, rate);
      }
    }
  }

  private static Curve curve(double[] values) {
    return AIF.withValues(values, AIF.unit());
  }

  @Test
  void aBlockOfNoisyCurvesGetsTheBuiltInModelsResults() {
    Random random = new Random(3);
    List<Curve> curves = new ArrayList<>();
    for (int n = 0; n < 200; n++) {
      double[] clean =
          values(
              call(
                  "M.IC1.005",
                  AIF,
                  0,
                  (0.02 + 0.6 * random.nextDouble()) / 60,
                  0.1 + 0.5 * random.nextDouble(),
                  0.05 * (n % 3)));
      curves.add(curve(Arrays.stream(clean).map(c -> c + 0.02 * random.nextGaussian()).toArray()));
    }
    Quantity[] wanted = {Q.ESTIMATED_PARAMETERS, Q.STANDARD_DEVIATION, Q.SSE};
    List<Results> own =
        Fits.of(ProcessCall.of(new ExtendedToftsByName()).with("aif", AIF), AIF)
            .runBlock("cost.data", curves, wanted);
    List<Results> builtIn =
        Fits.of(ProcessCall.of("ETM").with("aif", AIF), AIF).runBlock("cost.data", curves, wanted);
    for (int n = 0; n < curves.size(); n++) {
      Results expected = builtIn.get(n);
      Fits.assertFinds(
          own.get(n),
          0.02,
          Map.of(
              "Ktrans",
              expected.number("Ktrans"),
              "Ktrans_sd",
              expected.number("Ktrans_sd"),
              "sse",
              expected.number("sse")));
      assertThat(own.get(n).status()).isEqualTo(expected.status());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-7.3, 4.1, 16})
  void findsADelay(double delay) {
    Curve data = curve(values(call("M.IC1.005", AIF).with("Ta", delay + " s")));
    Fits.assertFinds(
        Fits.of(ProcessCall.of(new ExtendedToftsByName()).with("aif", AIF).with("Ta", "fit"), data)
            .run(),
        1e-3,
        Map.of("Ta", delay, "Ktrans", Tissues.PS, "vp", Tissues.VP));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fitsLateTermsAndShapes(boolean asShape) {
    Fits.assertFinds(
        Fits.of(
                ProcessCall.of(new Adiabatic(asShape)).with("aif", AIF),
                curve(values(call("M.IC1.012", AIF))))
            .run(),
        0.01,
        Map.of("Fp", Tissues.FP, "PS", Tissues.PS, "ve", Tissues.VE, "vp", Tissues.VP));
  }

  @Test
  void refusesEachInputThatIsCutShort() {
    Curve cut = bolus(even(40, 3));
    assertThatThrownBy(
            () -> Fits.of(ProcessCall.of(new ExtendedToftsByName()).with("aif", cut), AIF).run())
        .hasMessageContaining("the AIF ends at 117 s");
    assertThatThrownBy(
            () ->
                Fits.of(ProcessCall.of("dual-input").with("aif", AIF).with("portal", cut), AIF)
                    .run())
        .hasMessageContaining("'portal' ends at 117 s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"M.IC1.003", "M.IC1.005", "M.IC1.009", "M.IC1.012"})
  void theCompartmentsAddUpToTheTissue(String code) {
    double[] sum = new double[TIMES.length];
    Vectors.add(Tissues.VP, values(call(code, AIF).with("compartment", "p")), sum);
    Vectors.add(Tissues.VE, values(call(code, AIF).with("compartment", "e")), sum);
    assertThat(sum).containsExactly(values(call(code, AIF)), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"M.IC1.006", "M.IC1.007", "M.IC1.008"})
  void whatHasLeakedIsPsTimesThePlasmasArea(String code) {
    Curve aif = bolus(even(2001, 0.05));
    double[] plasma = values(call(code, aif).with("compartment", "p"));
    double area = 0.05 * (Arrays.stream(plasma).sum() - (plasma[0] + plasma[2000]) / 2);
    assertThat(Tissues.VP * plasma[2000] + Tissues.PS * area)
        .isCloseTo(values(call(code, aif))[2000], withinPercentage(1e-3));
  }

  @Test
  void refusesACompartmentThatTheModelLacks() {
    assertThatThrownBy(() -> call("M.IC1.006", AIF).with("compartment", "e").run())
        .hasMessageContaining("compartment 'e'");
  }

  @Test
  void flagsTheFiltrationModelsSecondSolutionAndSaysWhichWasTaken() {
    double flow = 20 / 6000.0;
    double ps = 53 / 6000.0;
    ProcessCall model = ProcessCall.of("2CFM").with("aif", AIF);
    Curve data = curve(values(call("M.IC1.013", AIF, flow, ps, 0.2, 0.12).with("f", 0)));
    double otherPs = ps / 0.2 * 0.12 - flow;
    for (double root : new double[] {ps, otherPs}) {
      double ve = root == ps ? 0.2 : otherPs * 0.12 / (flow + ps);
      Results fit =
          Fits.of(model, data)
              .with(
                  "initial",
                  Map.of(
                      "Fp", flow + " /s", "PS", root + " /s", "ve", 100 * ve + " %", "vp", "12 %"))
              .run();
      Fits.assertFinds(fit, 1e-3, Map.of("PS", root));
      assertThat(fit.flags())
          .singleElement()
          .asString()
          .contains(root == ps ? "a smaller PS" : "a larger PS");
    }
    assertThat(Fits.of(model.with("ve", "20 %"), data).run().flags())
        .noneMatch(flag -> flag.name().contains("second solution"));
    assertThat(Fits.of(model, curve(values(call("M.IC1.013", AIF).with("f", 0)))).run().flags())
        .isEmpty();
  }
}
