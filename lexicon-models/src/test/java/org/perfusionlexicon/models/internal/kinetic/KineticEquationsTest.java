package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.FP;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.PS;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.VE;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.VP;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.call;
import static org.perfusionlexicon.models.internal.kinetic.Tissues.values;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.engine.ProcessCall;
import org.perfusionlexicon.support.Grids;

/** Each model against the equations that define it. */
class KineticEquationsTest {
  private static final Curve AIF = Tissues.bolus(Tissues.uneven(60, 2));
  private static final Curve UNIT_STEP = Tissues.curve(new double[] {0, 1e5}, t -> 1);

  /** The rates of change of the amounts in each space, from those amounts and the AIF. */
  private interface Balance {
    double[] rates(double[] amounts, double arterial);
  }

  /** Solves piece by piece, so that no step crosses a corner of the AIF. */
  private static double[] solve(Balance balance, int spaces, double[] times) {
    OrdinaryDifferentialEquation equation =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return spaces;
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            return balance.rates(y, Grids.interpolate(AIF, t));
          }
        };
    DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-9, 5, 1e-12, 1e-12);
    ODEState state = new ODEState(0, new double[spaces]);
    double[] total = new double[times.length];
    int knot = 1;
    for (int i = 0; i < times.length; i++) {
      for (; AIF.x(knot) < times[i]; knot++) {
        state = integrator.integrate(equation, state, AIF.x(knot));
      }
      if (times[i] > 0) {
        state = integrator.integrate(equation, state, times[i]);
        total[i] = Arrays.stream(state.getPrimaryState()).sum();
      }
    }
    return total;
  }

  private static void check(ProcessCall model, Balance balance) {
    double[] times = Tissues.even(15, 7.3);
    for (double delay : new double[] {0, 3.7, -2.2}) {
      assertThat(values(model.with("Ta", delay + " s"), times))
          .as("%s at %s s", model.call().process(), delay)
          .containsExactly(
              solve(balance, 2, Arrays.stream(times).map(t -> t - delay).toArray()), within(1e-9));
    }
  }

  private static Balance twoSpaces(double intoPlasma, double outOfInterstitium) {
    return (y, a) ->
        new double[] {
          FP * a - (FP + PS) * y[0] / VP + intoPlasma * y[1],
          PS * y[0] / VP - outOfInterstitium * y[1]
        };
  }

  @Test
  void compartmentModelsSolveTheirEquationsOnSeparateGridsAndAtAnyDelay() {
    check(call("M.IC1.002", AIF), (y, a) -> new double[] {FP * (a - y[0] / VP), 0});
    check(call("M.IC1.003", AIF), (y, a) -> new double[] {FP * (a - y[0] / (VE + VP)), 0});
    check(call("M.IC1.004", AIF), (y, a) -> new double[] {PS * (a - y[0] / VE), 0});
    check(call("M.IC1.007", AIF), twoSpaces(0, 0));
    check(call("M.IC1.009", AIF), twoSpaces(PS / VE, PS / VE));
    check(call("M.IC1.013", AIF), twoSpaces(0, 0.5 * PS / VE));
  }

  @Test
  void filtrationHoldsWhereItsTwoRatesCoincide() {
    double rate = (FP + PS) / VP;
    check(call("M.IC1.013", AIF, FP, PS, 0.5 * PS / rate, VP), twoSpaces(0, rate));
  }

  @Test
  void toftsEqualsTheClosedFormWhenWashoutIsFasterThanTheFrames() {
    double[] times = Tissues.even(30, 5);
    double rate = 0.5 / 60 / 0.01;
    assertThat(values(call("M.IC1.004", Tissues.curve(times, t -> t), FP, 0.5 / 60, 0.01, 0)))
        .containsExactly(
            Arrays.stream(times).map(t -> 0.01 * (t + Math.expm1(-rate * t) / rate)).toArray(),
            within(1e-13));
  }

  @Test
  void patlakIsPlasmaPlusTheRunningArea() {
    double[] area = Grids.runningArea(AIF);
    assertThat(
            values(
                ProcessCall.of("PM")
                    .with("aif", AIF)
                    .with("Ktrans", "0.15 /min")
                    .with("vp", "5 %")))
        .containsExactly(
            IntStream.range(0, area.length)
                .mapToDouble(i -> VP * AIF.get(i) + PS * area[i])
                .toArray(),
            within(1e-12));
  }

  @Test
  void modelsReduceToSimplerOnesInTheirLimits() {
    double[] extended = values(call("M.IC1.005", AIF));
    for (String code : List.of("M.IC1.009", "M.IC1.010", "M.IC1.011", "M.IC1.012")) {
      assertThat(Arrays.copyOfRange(values(call(code, AIF, 1e3, PS, VE, VP)), 1, 60))
          .as(code)
          .containsExactly(Arrays.copyOfRange(extended, 1, 60), within(1e-4));
    }
    assertThat(values(call("M.IC1.005", AIF, FP, PS, VE, 0)))
        .containsExactly(values(call("M.IC1.004", AIF)), within(1e-14));
    assertThat(values(call("M.IC1.009", AIF, FP, 0, VE, VP)))
        .containsExactly(values(call("M.IC1.002", AIF)), within(1e-12));
    assertThat(values(call("M.IC1.009", AIF, FP, PS, 0, VP)))
        .containsExactly(values(call("M.IC1.002", AIF)), within(1e-7));
    assertThat(values(call("M.IC1.009", AIF, FP, PS, VE, 0)))
        .containsExactly(
            values(call("M.IC1.004", AIF, 0, FP * PS / (FP + PS), VE, 0)), within(1e-7));
    assertThat(values(call("M.IC1.009", AIF, FP, 1e4, VE, VP)))
        .containsExactly(values(call("M.IC1.003", AIF)), within(1e-5));
    assertThat(values(call("M.IC1.011", AIF, FP, 1e4, VE, VP)))
        .containsExactly(values(call("M.IC1.003", AIF)), within(1e-4));
  }

  private static void checkResponse(String code, double... expected) {
    double[] times = {3, 10, 30, 120};
    for (int i = 0; i < times.length; i++) {
      double[] around = values(call(code, UNIT_STEP), times[i] - 1e-3, times[i] + 1e-3);
      assertThat((around[1] - around[0]) / 2e-3 / FP)
          .as("%s at %s s", code, times[i])
          .isCloseTo(expected[i], within(1e-5));
    }
  }

  /** The expected values of I(t) / Fp come from direct solutions of the differential equations. */
  @Test
  void impulseResponsesEqualTheTabulatedOnes() {
    checkResponse("M.IC1.007", 0.63234, 0.31889, 0.23193, 0.23077);
    checkResponse("M.IC1.008", 1, 0.25918, 0.25918, 0.25918);
    checkResponse("M.IC1.009", 0.63200, 0.31252, 0.19080, 0.08083);
    checkResponse("M.IC1.010", 1, 0.24830, 0.20034, 0.07591);
    checkResponse("M.IC1.011", 0.99957, 0.24745, 0.19959, 0.07576);
    checkResponse("M.IC1.012", 1, 0.24822, 0.20001, 0.07567);
    checkResponse("M.IC1.013", 0.63121, 0.31056, 0.19814, 0.11225);
  }

  /** A capillary in cells, with upwind flow, beside one interstitium or one for each cell. */
  private static Balance capillary(int cells, boolean mixed, double ps) {
    return (y, a) -> {
      double[] rates = new double[2 * cells];
      for (int c = 0; c < cells; c++) {
        double plasma = y[c] * cells / VP;
        double leak = ps / cells * (plasma - (mixed ? y[cells] : y[cells + c] * cells) / VE);
        rates[c] = FP * ((c == 0 ? a : y[c - 1] * cells / VP) - plasma) - leak;
        rates[mixed ? cells : cells + c] += leak;
      }
      return rates;
    };
  }

  /** The tolerance is that of the cells, extrapolated to no length. */
  @Test
  void plugFlowModelsSolveTheirPartialDifferentialEquations() {
    double[] times = Tissues.even(7, 7.3);
    for (double ps : new double[] {PS, 3 * FP}) {
      for (boolean mixed : new boolean[] {false, true}) {
        double[] coarse = solve(capillary(50, mixed, ps), 100, times);
        double[] finer = solve(capillary(100, mixed, ps), 200, times);
        double[] finest = solve(capillary(200, mixed, ps), 400, times);
        double[] limit =
            IntStream.range(0, times.length)
                .mapToDouble(i -> (coarse[i] - 6 * finer[i] + 8 * finest[i]) / 3)
                .toArray();
        assertThat(values(call(mixed ? "M.IC1.011" : "M.IC1.010", AIF, FP, ps, VE, VP), times))
            .containsExactly(limit, within(1e-4));
      }
    }
  }

  /** The Laplace transform of the impulse response, from the response to a ramp. */
  private static double transform(ProcessCall model, double s) {
    double step = 0.01 / s;
    double[] curve = values(model, Tissues.even(2001, step));
    return s
        * s
        * step
        / 3
        * IntStream.range(1, 2000)
            .mapToDouble(i -> (i % 2 == 1 ? 4 : 2) * curve[i] * Math.exp(-s * step * i))
            .sum();
  }

  @Test
  void plugFlowModelsEqualTheirLaplaceTransformsOverTheWholeRange() {
    Curve ramp = Tissues.curve(new double[] {0, 1e5}, t -> t);
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      double flow = Math.pow(10, random.nextDouble(-3.3, -0.8));
      double ps = Math.pow(10, random.nextDouble(-5, -1.1));
      double ve = Math.pow(10, random.nextDouble(-3, -0.2));
      double vp = Math.pow(10, random.nextDouble(-3, -0.5));
      double s = flow / (vp + ve) * Math.pow(10, random.nextDouble(0, 1));
      double w = ps / (ve * s + ps);
      double a = (vp * s + ps) / flow;
      double g = -Math.expm1(-a) / a;
      double homogeneous = g * (vp + ve * w) / (1 - w * ps / (vp * s + ps) * (1 - g));
      double distributed = -flow / s * Math.expm1(-s * (vp + ve * w) / flow);
      String label = Arrays.toString(new double[] {flow, ps, ve, vp, s});
      assertThat(transform(call("M.IC1.010", ramp, flow, ps, ve, vp), s) / distributed)
          .as(label)
          .isCloseTo(1, within(2e-4));
      assertThat(transform(call("M.IC1.011", ramp, flow, ps, ve, vp), s) / homogeneous)
          .as(label)
          .isCloseTo(1, within(2e-4));
    }
  }
}
