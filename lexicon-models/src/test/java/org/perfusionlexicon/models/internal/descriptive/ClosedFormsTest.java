package org.perfusionlexicon.models.internal.descriptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

/** Forward runs against values worked out from the definitions. */
class ClosedFormsTest {
  private static ProcessCall call(String code, String... pairs) {
    ProcessCall call = ProcessCall.of(code);
    for (String pair : pairs) {
      call = call.with(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return call;
  }

  /** Compares in the unit that the result leaves in. */
  private static void assertGives(ProcessCall call, String unit, double... expected) {
    Samples result = (Samples) call.run().main();
    assertThat(result.unit()).hasToString(unit);
    assertThat(Arrays.stream(result.toArray()).map(result.unit()::fromCoherent).toArray())
        .containsExactly(expected, within(1e-10));
  }

  @Test
  void piecewiseModelsReadBareNumbersInTheUnitsOfTheCurve() {
    String x = "x=[0, 1, 2, 4] min";
    assertGives(call("M.DM1.001", x, "T=60 s"), "1", 0, 0, 1, 1);
    assertGives(
        call("M.DM1.002", x, "BAT=1", "baseline=5 uM", "beta1=2", "beta2=1"), "uM", 5, 5, 8, 20);
    assertGives(call("M.DM1.003", x, "BAT=1", "baseline=5 mM", "b1=1 mM/s"), "mM", 5, 5, 65, 185);
    assertGives(call("M.DM1.004", x, "Q.DM1.004=[1, 5, 2, 3, -4]"), "", 5, 5, 8, 6);
    assertThatThrownBy(() -> call("M.DM1.004", x, "Q.DM1.004=[1, 5]").run())
        .hasMessageContaining("[BAT, baseline, beta, b1, b2]");
  }

  @Test
  void decays() {
    assertGives(
        call(
            "M.DM1.005",
            "x=[0, 1] min",
            "terms=3",
            "A1=1 mM",
            "A2=2",
            "A3=3",
            "a1=1",
            "a2=2",
            "a3=0 /s"),
        "mM",
        6,
        Math.exp(-1) + 2 * Math.exp(-2) + 3);
    assertGives(call("M.DM1.005", "x=[0, 1]", "terms=1", "A1=2", "a1=1"), "", 2, 2 / Math.E);
    assertGives(call("M.DM1.005", "x=[0, 1]", "Q.DM1.005=[2, 1]"), "", 2, 2 / Math.E);
    assertGives(
        call("M.DM1.007", "x=[0, 2, 1e5] s", "F=60 mL/min/100mL", "a=0.5", "b=0.2"),
        "mL/min/100mL",
        60,
        72 / (1 + 0.2 * Math.E),
        0);
  }

  @Test
  void peaksAreDensities() {
    GammaDistribution gamma = new GammaDistribution(3.5, 1.5);
    assertGives(
        call("M.DM1.006", "x=[0, 2, 3, 9] min", "BAT=2", "alpha=3.5", "beta=1.5"),
        "1/min",
        0,
        0,
        gamma.density(1),
        gamma.density(7));
    assertGives(
        call("M.DM1.006", "x=[0, 2] s", "BAT=0", "alpha=1", "beta=2", "scale=4 mM·s"),
        "mM",
        2,
        2 / Math.E);
    assertGives(
        call("M.DM1.008", "x=[4] s", "mu=3", "sigma=2"),
        "1/s",
        new NormalDistribution(3, 2).density(4));
  }

  @Test
  void theDeltaAndTheGeneralModelPassResultsOn() {
    assertGives(call("M.DM1.009", "Q.GE1.002=[1, 3] mM", "Q.GE1.001=[0, 1] s"), "mM", 1, 3);
    assertGives(
        ProcessCall.of("M.GF1.001").with("model", call("M.ID1.005", "plasma=2 mM", "Hct=0.25")),
        "mM",
        1.5);
  }

  @Test
  void aFormulaTakesXAsStatedAndBareParameters() {
    ProcessCall line = call("M.DM1.999/formula", "formula=a*x^2+c", "x=[1, 3] min", "a=2", "c=1");
    assertGives(line, "", 3, 19);
    assertThatThrownBy(() -> line.with("a", "2 /min").run()).hasMessageContaining("plain numbers");
    assertThatThrownBy(() -> line.with("formula", "a*t+c").run()).hasMessageContaining("has no x");
  }

  @Test
  void signalsAndRates() {
    assertGives(call("M.SM1.001", "S0=100", "R2star=50 /s", "TE=20 ms"), "a.u.", 100 / Math.E);
    assertGives(call("M.SM1.002", "S0=100", "R2=10 /s", "TE=100 ms"), "a.u.", 100 / Math.E);
    assertGives(call("M.SM2.001", "k=3", "R1=2 /s"), "a.u.", 6);
    assertGives(call("M.MS3.001", "k=3", "concentration=[1, 2] mM"), "a.u.", 3, 6);
    assertGives(
        call("M.MS3.002", "k=3", "baseline=10", "concentration=2 mM", "direction=decrease"),
        "a.u.",
        4);
    assertGives(
        call("M.MS3.003", "k=3", "baseline=10", "concentration=2 mM", "direction=increase"),
        "a.u.",
        70);
    assertThatThrownBy(() -> call("M.MS3.002", "k=3", "baseline=10", "concentration=2 mM").run())
        .hasMessageContaining("'direction'");
    assertGives(call("M.SM7.001", "k=3", "chi=2 mL/mol"), "a.u.", 6);
    assertGives(
        call("M.EL1.001", "R20star=20 /s", "r2star=40 /s/mM", "concentration=500 uM"), "1/s", 40);
    assertGives(call("M.EL1.002", "R20=10 /s", "r2=4 /s/mM", "concentration=2 mM"), "1/s", 18);
    assertGives(
        call("M.EL1.003", "R10=1 /s", "r1=4 /s/mM", "concentration=[0, -0.1, 2] mM"),
        "1/s",
        1,
        0.6,
        9);
    assertGives(
        call("M.EL1.004", "R20star=20 /s", "r2v=10 /s/mM", "r2e=3 /s/mM", "Cp=1 mM", "Ce=2 mM"),
        "1/s",
        36);
    assertGives(call("M.EL1.005", "R20star=20 /s", "Q.EL1.020=[7, 0.5]", "Cp=2 mM"), "1/s", 36);
    assertGives(
        call("M.EL1.006", "chi0=-13 mL/mol", "dchi=3 mL/mol/mM", "concentration=2 mM"),
        "mL/mol",
        -7);
  }

  @Test
  void identitiesHoldInTheListedUnits() {
    String flow = "Fp=60 mL/min/100mL";
    String leak = "PS=20 mL/min/100mL";
    assertGives(call("M.ID1.001", "MTT=4 s", flow), "mL/100mL", 4);
    assertGives(call("M.ID1.002", "vp=4 %", "ve=20 %", "vi=50 %"), "mL/100mL", 74);
    assertGives(call("M.ID1.003", "vp=3 %", "Hct=0.4"), "mL/100mL", 5);
    assertGives(call("M.ID1.004", flow, "Hct=40 %"), "mL/min/100mL", 100);
    assertGives(call("M.ID1.005", "plasma=[-1, 5] mM", "Hct=0.4"), "mM", -0.6, 3);
    assertGives(call("M.ID1.006", "Q.PH1.012.a=0.4", "Q.PH1.012.c=0.25"), "1", 0.8);
    assertGives(call("M.ID1.007", flow, leak), "1", 0.25);
    assertGives(call("M.ID1.008", flow, leak), "1", 1 - Math.exp(-1.0 / 3));
    assertGives(call("M.ID1.009", "vp=4 %", flow, leak), "s", 3);
    assertGives(call("M.ID1.010", "ve=20 %", leak), "s", 60);
    assertGives(call("M.ID1.011", "E=0.25", flow), "1/min", 0.15);
    assertGives(call("M.ID1.012", "Ktrans=0.12 /min", "ve=20 %"), "1/s", 0.01);
    assertThat(call("M.ID1.012", "Ktrans=0.12 /min", "ve=0 %").run().status())
        .isEqualTo(Status.PARTLY_UNDEFINED);
    assertThatThrownBy(() -> call("M.ID1.005", "plasma=1 mM", "Hct=45").run())
        .hasMessageContaining("below 1");
  }

  private static Curve exponential(double height, String unit) {
    double[] t = IntStream.range(0, 10000).mapToDouble(i -> i * 0.01).toArray();
    return new Curve(
        Vector.of(Arrays.stream(t).map(s -> height * Math.exp(-s / 4)).toArray(), unit),
        Vector.of(t, "s"));
  }

  @Test
  void anExponentialHasItsTimeConstantForMeanAndDeviation() {
    assertThat(
            ProcessCall.of("M.ID2.001")
                .with("distribution", exponential(0.25, "1/s"))
                .run()
                .number("MTTa"))
        .isCloseTo(4, within(1e-4));
    assertThat(ProcessCall.of("M.ID2.002").with("residue", exponential(1, "1")).run().number("MTT"))
        .isCloseTo(4, within(1e-4));
    ProcessCall spread = ProcessCall.of("M.ID2.005").with("distribution", exponential(0.25, "1/s"));
    assertThat(spread.run().number("CTTH")).isCloseTo(4, within(1e-4));
    assertThat(spread.with("MTT", "1 s").run().number("CTTH")).isCloseTo(5, within(1e-4));
    assertThat(spread.with("distribution", exponential(1, "1/s")).run().status())
        .isEqualTo(Status.IMPLAUSIBLE);
  }

  @Test
  void flowTakesTheCompartmentOfTheInputFunction() {
    String[] response = {"Q.GE1.002=[0.005, 0.01, 0.002] /s", "Q.GE1.001=[0, 1, 2] s"};
    assertGives(call("M.ID2.003", response), "mL/min/100mL", 60);
    assertGives(call("M.ID2.004", response), "mL/min/100mL", 30);
    assertThat(call("M.ID2.003", response).with("compartment", "blood").run().find(Q.BLOOD_FLOW))
        .isPresent();
  }
}
