package org.perfusionlexicon.models.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.engine.ProcessCall;

/** The exchange models against the Bloch-McConnell equations, stepped from pulse to pulse. */
class WaterExchangeTest {
  private static final double TR = 0.005;
  private static final ProcessCall SEQUENCE =
      ProcessCall.of("M.SM2.002").with("TR", "5 ms").with("flip", "25 deg");

  /** Pools b, e and i; water leaves b and i at the given rates, and comes back at the same flux. */
  private static double simulate(double[] p, double[] rate, double fromBlood, double fromCells) {
    double[] m = p.clone();
    double angle = Math.toRadians(25);
    int steps = 20;
    for (int pulse = 0; pulse < 400; pulse++) {
      for (int k = 0; k < 3; k++) {
        m[k] *= Math.cos(angle);
      }
      for (int step = 0; step < steps; step++) {
        // The system is linear, so the nested form of a fourth-order Taylor step serves.
        double[] stage = m;
        for (int order = 4; order >= 1; order--) {
          double vessel = fromBlood * (stage[0] - p[0] * stage[1] / p[1]);
          double membrane = fromCells * (stage[2] - p[2] * stage[1] / p[1]);
          double[] flux = {-vessel, vessel + membrane, -membrane};
          double[] next = new double[3];
          for (int k = 0; k < 3; k++) {
            next[k] = m[k] + TR / steps / order * (rate[k] * (p[k] - stage[k]) + flux[k]);
          }
          stage = next;
        }
        m = stage;
      }
    }
    return 1000 * Math.sin(angle) * (m[0] + m[1] + m[2]);
  }

  private static ProcessCall call(String code, String... pairs) {
    ProcessCall call = ProcessCall.of(code).with("S0", 1000).with("model", SEQUENCE);
    for (String pair : pairs) {
      call = call.with(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return call;
  }

  private static void assertSignal(ProcessCall call, double expected) {
    assertThat(call.run().number("signal")).isCloseTo(expected, within(1e-6));
  }

  @Test
  void threePoolsEqualTheirEquations() {
    double[] p = {0.05, 0.25, 0.7};
    ProcessCall exchanging =
        call(
            "M.SM5.003",
            "R1b=20 /s",
            "R1e=5 /s",
            "R1i=0.8 /s",
            "pb=0.05",
            "pe=0.25",
            "taub=0.3 s",
            "taui=100 ms");
    assertSignal(exchanging, simulate(p, new double[] {20, 5, 0.8}, 1 / 0.3, 10));
    assertSignal(
        exchanging.with("R1b", "5 /s").with("R1i", "5 /s"),
        simulate(p, new double[] {5, 5, 5}, 0, 0));
    assertSignal(
        call("M.SM4.003", "R1b=20 /s", "R1e=5 /s", "R1i=0.8 /s", "pb=0.05", "pe=0.25", "pi=0.7"),
        simulate(p, new double[] {20, 5, 0.8}, 0, 0));
  }

  @Test
  void twoPoolsEqualTheirEquations() {
    double[] cells = {0, 0.3, 0.7};
    double[] vessels = {0.05, 0.95, 0};
    assertSignal(
        call(
            "M.SM5.001",
            "R1be=8 /s",
            "R1i=0.8 /s",
            "pi=0.7",
            "taui=0.7 s",
            "pbe=0.3",
            "taube=0.3 s"),
        simulate(cells, new double[] {0, 8, 0.8}, 0, 1 / 0.7));
    assertSignal(
        call("M.SM4.001", "R1be=8 /s", "R1i=0.8 /s", "pb=0.1", "pe=0.2"),
        simulate(cells, new double[] {0, 8, 0.8}, 0, 0));
    assertSignal(
        call("M.SM5.002", "R1b=20 /s", "R1ei=1 /s", "pb=0.05", "taub=0.5 s"),
        simulate(vessels, new double[] {20, 1, 0}, 2, 0));
    assertSignal(
        call("M.SM4.002", "R1b=20 /s", "R1ei=1 /s", "pb=0.05", "pe=0.25", "pi=0.7"),
        simulate(vessels, new double[] {20, 1, 0}, 0, 0));
  }

  @Test
  void fastExchangeLeavesTheMeanRate() {
    ProcessCall fast =
        call(
            "M.SM5.003",
            "R1b=20 /s",
            "R1e=4 /s",
            "R1i=1 /s",
            "pb=0.05",
            "pe=0.25",
            "taub=1e-7 s",
            "taui=1e-7 s");
    assertThat(fast.run().number("signal"))
        .isCloseTo(
            SEQUENCE.with("S0", 1000).with("R1", "2.7 /s").run().number("signal"), within(1e-3));
  }

  @Test
  void echoesDecayFromTheNestedSignal() {
    double weighted = simulate(new double[] {0, 1, 0}, new double[] {0, 2, 0}, 0, 0);
    Curve echoes =
        call("M.SM6.001", "R1=2 /s", "R2star=40 /s", "TE=[2, 30] ms")
            .run()
            .get("signal", Curve.class);
    assertThat(echoes.toArray())
        .containsExactly(
            new double[] {weighted * Math.exp(-0.08), weighted * Math.exp(-1.2)}, within(1e-6));
    assertSignal(
        ProcessCall.of("M.SM6.002").with("S0", 10).with("R2", "10 /s").with("TE", "100 ms"),
        10 / Math.E);
  }

  @Test
  void refusesValuesThatContradictOthers() {
    ProcessCall model = call("M.SM5.001", "R1be=8 /s", "R1i=0.8 /s", "pi=0.7", "taui=0.7 s");
    assertThatThrownBy(() -> model.with("pbe", 0.2).run())
        .hasMessageContaining("'pbe' must be 0.3000");
    assertThatThrownBy(() -> model.with("taube", "1 s").run())
        .hasMessageContaining("'taube' must be 0.3000 s");
    assertThatThrownBy(() -> model.with("model", SEQUENCE.with("S0", 5)).run())
        .hasMessageContaining("'S0' is given to the nested");
    assertThatThrownBy(() -> call("M.SM4.001", "R1be=8 /s", "R1i=1 /s", "pb=0.5", "pe=0.6").run())
        .hasMessageContaining("more than 1");
  }
}
