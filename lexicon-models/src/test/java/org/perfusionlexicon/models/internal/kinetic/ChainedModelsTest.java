package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.bolus;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.call;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.even;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.values;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** Models at the ports of other models, run forward and fitted. */
class ChainedModelsTest {
  private static final Curve AIF = bolus(even(80, 3));
  private static final ProcessCall ETM = ProcessCall.of("ETM").with("aif", AIF);
  private static final Map<String, Double> TRUTH =
      Map.of("Ktrans", Tissues.PS, "ve", Tissues.VE, "vp", Tissues.VP, "S0", 500.0);

  private static ProcessCall sequence() {
    return ProcessCall.of("M.SM2.002").with("TR", "4 ms").with("flip", "15 deg");
  }

  private static ProcessCall rate(ProcessCall concentration) {
    return ProcessCall.of("M.EL1.003")
        .with("R10", "0.8 /s")
        .with("r1", "4 /s/mM")
        .with("concentration", concentration);
  }

  private static Curve signal(ProcessCall kinetics) {
    double flip = Math.toRadians(15);
    return AIF.withValues(
        Arrays.stream(values(kinetics))
            .map(c -> Math.exp(-0.004 * (0.8 + 4 * c)))
            .map(e -> 500 * Math.sin(flip) * (1 - e) / (1 - e * Math.cos(flip)))
            .toArray(),
        Unit.ARBITRARY);
  }

  @Test
  void runsForward() {
    ProcessCall kinetics = call("M.IC1.005", AIF);
    Curve chained = (Curve) sequence().with("S0", 500).with("R1", rate(kinetics)).run().main();
    assertThat(chained.toArray()).containsExactly(signal(kinetics).toArray(), within(1e-10));
    assertThat(chained.grid()).isEqualTo(AIF.grid());
  }

  @Test
  void theChainRuleGivesTheErrorsThatDifferencesGive() {
    Random random = new Random(1);
    Curve exact = signal(call("M.IC1.005", AIF).with("Ta", "4.4 s"));
    Curve data =
        exact.withValues(
            Arrays.stream(exact.toArray()).map(s -> s + 0.2 * random.nextGaussian()).toArray(),
            exact.unit());
    ProcessCall floor =
        ProcessCall.of("noise-floor")
            .with("noise", 2)
            .with("model", sequence().with("R1", rate(ETM.with("Ta", "fit"))));
    Results differenced = Fits.of(floor, data).with("jacobian", "differences").run();
    Fits.assertFinds(
        Fits.of(floor, data).run(),
        0.01,
        Stream.of("Ktrans", "Ktrans_sd", "vp_sd", "Ta_sd", "S0_sd")
            .collect(Collectors.toMap(name -> name, differenced::number)));
  }

  @Test
  void theForwardModelsCodeWrapsAModelInAFit() {
    ProcessCall wrapped =
        ProcessCall.of("M.GF1.001").with("model", sequence().with("R1", rate(ETM)));
    Fits.assertFinds(Fits.of(wrapped, signal(call("M.IC1.005", AIF))).run(), 1e-4, TRUTH);
  }

  @Test
  void theEchoModelTakesWaterExchange() {
    // Two pools that relax alike give the signal of one, whatever their exchange.
    ProcessCall pools =
        ProcessCall.of("M.SM5.001")
            .with("model", sequence())
            .with("R1be", rate(ETM))
            .with("R1i", rate(ETM))
            .with("pi", 0.6)
            .with("taui", "0.4 s");
    Curve bright = signal(call("M.IC1.005", AIF));
    Curve data =
        bright.withValues(
            Arrays.stream(bright.toArray()).map(s -> s * Math.exp(-0.06)).toArray(), bright.unit());
    ProcessCall echo =
        ProcessCall.of("M.SM6.001").with("model", pools).with("TE", "2 ms").with("R2star", "30 /s");
    Fits.assertFinds(Fits.of(echo, data).run(), 1e-3, TRUTH);
  }

  @Test
  void theLinearSystemTakesAModelAsItsResponse() {
    ProcessCall model =
        ProcessCall.of("M.IC1.001")
            .with("aif", AIF)
            .with("response", ProcessCall.of("M.DM1.005").with("terms", 1));
    Fits.assertFinds(
        Fits.of(model, call("M.IC1.004", AIF).run().main()).run(),
        0.01,
        Map.of("A1", Tissues.PS, "a1", Tissues.PS / Tissues.VE));
  }

  @Test
  void aKineticModelTakesAnotherAsItsInput() {
    // A well-mixed artery with a transit time of 5 s disperses the AIF.
    ProcessCall artery =
        ProcessCall.of("1CNEXM").with("aif", AIF).with("compartment", "p").with("vp", "10 %");
    double[] fine = even(4740, 0.05);
    Curve dispersed =
        (Curve) artery.with("Fp", "0.02 /s").with("times", Vector.of(fine, "s")).run().main();
    Curve data =
        AIF.withValues(values(call("M.IC1.004", dispersed), AIF.grid().toArray()), AIF.unit());
    Fits.assertFinds(
        Fits.of(ProcessCall.of("TM").with("aif", artery), data).run(),
        0.1,
        Map.of("Fp", 0.02, "Ktrans", Tissues.PS));
  }

  @Test
  void refusesLinksThatDoNotFit() {
    Curve data = signal(call("M.IC1.005", AIF));
    assertThatThrownBy(() -> Fits.of(sequence().with("R1", ETM), data).run())
        .hasMessageContaining("'R1' (Q.EL1.001) cannot take M.IC1.005");
    assertThatThrownBy(
            () -> Fits.of(sequence().with("S0", "fit as Ktrans").with("R1", rate(ETM)), data).run())
        .hasMessageContaining("'Ktrans' is an unknown of both");
    assertThatThrownBy(
            () ->
                ProcessCall.of("G.MI1.001")
                    .with("data", data)
                    .with("model", sequence().with("R1", rate(ETM)))
                    .run())
        .hasMessageContaining("G.MI1.002");
  }
}
